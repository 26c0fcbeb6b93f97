import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { seeOther } from '@/lib/platform/http/endpoint'
import { invalidField } from '@/lib/platform/http/http-error'
import { readForm } from '@/lib/platform/http/read-body'
import { newRef, saveSession } from './browser-session'
import { CHECKS, isOffered, requestFor, shopAddress } from './checks'
import { signedInCustomer } from './customer-session'
import { registerWebhook } from './register-webhook'
import { createRequest } from './verifier-client'

const choiceSchema = z.object({ check: z.enum(CHECKS), format: z.enum(CREDENTIAL_FORMATS).optional() })

export async function startCheck(http: Request): Promise<Response> {
  const { check, format } = await readForm(http, choiceSchema)
  if (!isOffered(check)) throw invalidField('check', 'must be one that the shop offers')
  const isAddition = check === 'add_age' || check === 'lock'
  const customer = isAddition ? await signedInCustomer(new Date()) : undefined
  const lacksPseudonym = customer?.pseudonymId === undefined
  if (isAddition && (!customer || lacksPseudonym !== (check === 'lock'))) return seeOther(`${shopAddress()}/account`)

  await registerWebhook()
  const ref = newRef()
  const created = await createRequest({
    ...requestFor(check, format, customer?.pseudonymId),
    reference: ref,
    redirect_uri: `${shopAddress()}/return?ref=${ref}`,
  })
  if (!created) return seeOther(`${shopAddress()}/check?problem=unavailable`)

  await saveSession({ ref, check, requestId: created.id, customerId: customer?.id })
  return seeOther(created.hosted_url)
}
