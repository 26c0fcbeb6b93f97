import { toPem } from '@/lib/formats/x509/pem'
import { HttpError } from '@/lib/platform/http/http-error'
import { trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'

export async function publishAnchors(file: string): Promise<Response> {
  const list = TRUST_LISTS.find((name) => file === `${name}.pem`)
  if (!list)
    throw new HttpError(404, 'not_found', `The lists are ${TRUST_LISTS.map((name) => `${name}.pem`).join(', ')}.`)
  return new Response(toPem(await trustAnchors(list)), { headers: { 'content-type': 'application/x-pem-file' } })
}
