import { type Handler, protocolEndpoint, type Route } from '@/lib/platform/http/endpoint'
import { nonces } from '@/lib/platform/nonce'
import { NONCE_KEY } from './keys'

export const challenges = nonces(NONCE_KEY, 'attestation challenge')
export const dpopNonces = nonces(NONCE_KEY, 'dpop')
export const credentialNonces = nonces(NONCE_KEY, 'c_nonce')

/** Every answer carries the next DPoP nonce, which spares the wallet a refused request. */
export const issuerEndpoint = (handle: Handler<unknown>): Route<Record<never, never>> =>
  protocolEndpoint('issuer', handle, async () => ({ 'dpop-nonce': await dpopNonces.create() }))

/** The blueprint's session endpoint and the attestation challenge endpoint are one, and answer with both names. */
export async function startSession(): Promise<Response> {
  const challenge = await challenges.create()
  return Response.json({ session_id: challenge, attestation_challenge: challenge })
}

export async function createCredentialNonce(): Promise<Response> {
  return Response.json({ c_nonce: await credentialNonces.create() })
}
