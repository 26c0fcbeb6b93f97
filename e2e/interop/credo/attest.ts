import { importJWK, type JWK, SignJWT } from 'jose'
import type { Party } from './pki'

export const CLIENT_ID = 'credo-wallet'

async function attest({ privateJwk, certificate }: Party, typ: string, claims: object): Promise<string> {
  return new SignJWT({ ...claims })
    .setProtectedHeader({ alg: 'ES256', typ, x5c: [certificate] })
    .setIssuer('https://wallet-provider.example')
    .setIssuedAt()
    .setExpirationTime('10m')
    .sign(await importJWK(privateJwk as JWK, 'ES256'))
}

/** Credo has no Wallet Provider, so these two stand in for one. */
export const attestWallet = (provider: Party, jwk: object): Promise<string> =>
  attest(provider, 'oauth-client-attestation+jwt', { sub: CLIENT_ID, cnf: { jwk } })

export const attestKeys = (provider: Party, keys: object[], nonce: string | undefined): Promise<string> =>
  attest(provider, 'key-attestation+jwt', {
    attested_keys: keys,
    nonce,
    key_storage: ['iso_18045_high'],
    user_authentication: ['iso_18045_high'],
  })
