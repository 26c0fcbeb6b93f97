import { z } from 'zod'
import { refusal } from '@/lib/platform/http/http-error'
import { validate } from '@/lib/platform/http/read-body'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { jsonText } from '@/lib/protocol/schemas'

const locationsSchema = jsonText(z.array(z.object({ locations: z.array(z.string()).default([]) }))).optional()

/**
 * RFC 8707 and RFC 9396. Anyone can list this issuer as their authorization server. A wallet that believed them would
 * come with the keys that it made for them, pass for the person's new wallet, and take the token there.
 */
export function checkTarget({ resource, authorization_details }: Record<string, string>): void {
  const details = validate(locationsSchema, authorization_details, refusal(400, 'invalid_authorization_details')) ?? []
  const targets = [resource ?? [], ...details.map(({ locations }) => locations)].flat()
  if (targets.some((target) => target !== issuerIdentifier())) {
    throw refusal(400, 'invalid_target')(`resource and locations may only name ${issuerIdentifier()}.`)
  }
}
