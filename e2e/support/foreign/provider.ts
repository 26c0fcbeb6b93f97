import type { ServerAccess } from '../installation'
import { type Certified, type Signers, signersFor } from './authority'
import { type JwtChange, type Key, makeJwt, seconds } from './jwt'
import { maintainedStatus, type StatusEntry, type StatusServer, startStatusServer } from './status-server'

export const CLIENT_ID = 'foreign-wallet'

export type ForeignProvider = StatusServer & {
  signers: Signers
  attestWallet(key: Key, status: StatusEntry, change?: JwtChange): Promise<string | undefined>
  attestKeys(keys: Key[], status: StatusEntry, nonce?: string, change?: JwtChange): Promise<string | undefined>
}

/** The change that has another of the provider's signers sign. */
export const signedBy = (signer: Certified) => ({ key: signer, header: { x5c: signer.x5c } })

export async function startProvider(server: ServerAccess): Promise<ForeignProvider> {
  const signers = await signersFor(server)
  const attest = (typ: string, claims: object, change?: JwtChange) =>
    makeJwt(signers.ES256, { typ, x5c: signers.ES256.x5c }, { iat: seconds(), exp: seconds(3600), ...claims }, change)

  return {
    ...(await startStatusServer(signers.ES256)),
    signers,
    attestWallet(key, status, change) {
      const claims = { sub: CLIENT_ID, cnf: { jwk: key.jwk }, client_status: maintainedStatus(status) }
      return attest('oauth-client-attestation+jwt', claims, change)
    },
    attestKeys(keys, status, nonce, change) {
      const claims = { attested_keys: keys.map(({ jwk }) => jwk), nonce, key_storage_status: maintainedStatus(status) }
      return attest('key-attestation+jwt', claims, change)
    },
  }
}
