import { HttpError } from '@/lib/platform/http/http-error'
import type { Pseudonym } from '@/lib/protocol/verifier-api/pseudonyms'
import { authenticate } from '../relying-parties/authenticate'
import { deletePseudonym, findPseudonym } from './stored-pseudonym'

const noSuchPseudonym = (): HttpError =>
  new HttpError(404, 'not_found', 'There is no such pseudonym, or it has been invalidated.')

export async function getPseudonym(http: Request, id: string): Promise<Response> {
  const pseudonym = await findPseudonym((await authenticate(http)).id, id)
  if (!pseudonym) throw noSuchPseudonym()
  return Response.json({
    id,
    rp_id: pseudonym.rpId,
    credential_id: pseudonym.credentialId,
    public_key: pseudonym.publicKey,
    registered_on: pseudonym.registeredOn.toISOString().slice(0, 10),
  } satisfies Pseudonym)
}

export async function removePseudonym(http: Request, id: string): Promise<Response> {
  if (!(await deletePseudonym((await authenticate(http)).id, id))) throw noSuchPseudonym()
  return new Response(null, { status: 204 })
}
