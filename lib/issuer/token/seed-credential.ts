import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { verifyJwt } from '@/lib/formats/jose/verify-jwt'
import { toSeconds } from '@/lib/formats/time'
import { issuerIdentifier } from '@/lib/platform/identifiers'
import { findKey } from '@/lib/platform/keys/key-ring'
import { sealer } from '@/lib/platform/keys/sealed'
import { signingKey } from '@/lib/platform/keys/signing-key'
import type { Client } from '../authenticate-client'
import { DATA_KEY, SEED_CREDENTIAL_KEY } from '../keys'
import { type Grant, grantSchema, type TokenRequest } from './grant'

// The version is in the name, since wallets keep these for a year.
const TYP = 'tessera-seed-v1+jwt'

const seedSchema = z.object({
  jti: z.uuid(),
  client_id: z.string(),
  client_jkt: z.string(),
  cnf: z.object({ jkt: z.string() }),
  exp: z.number(),
  eid_data: z.string(),
})

const eidData = sealer(DATA_KEY, 'seed credential', grantSchema)

/** The refresh token: signed, bound to the DPoP key and the attested wallet key, and holding the encrypted eID data. */
export async function createSeedCredential(
  grant: Grant,
  { client, dpop, now }: TokenRequest & { client: Client },
): Promise<string> {
  const signer = await signingKey(SEED_CREDENTIAL_KEY)
  const claims = {
    iss: issuerIdentifier(),
    jti: grant.recordId,
    client_id: client.clientId,
    client_jkt: thumbprint(client.key),
    cnf: { jkt: dpop.jkt },
    iat: toSeconds(now),
    exp: toSeconds(new Date(grant.endsAt)),
    eid_data: await eidData.seal(grant, grant.recordId),
  }
  return signJwt({ typ: TYP, kid: String(signer.version) }, claims, signer)
}

export async function openSeedCredential(
  jwt: string,
  { client, dpop, now }: TokenRequest & { client: Client },
): Promise<Grant> {
  const what = 'refresh token'
  const { kid } = decodeJwt(what, jwt).header
  const key = typeof kid === 'string' ? (await findKey(SEED_CREDENTIAL_KEY, Number(kid)))?.publicJwk : undefined
  if (!key) throw new CheckError('invalid_signature', `The ${what} is not from this issuer.`)

  const { payload } = await verifyJwt(jwt, { what, typ: TYP, schema: seedSchema, key, now })
  if (payload.client_id !== client.clientId || payload.client_jkt !== thumbprint(client.key)) {
    throw new CheckError('invalid_key_binding', `The ${what} belongs to another wallet.`)
  }
  if (payload.cnf.jkt !== dpop.jkt)
    throw new CheckError('invalid_key_binding', `The ${what} is bound to another DPoP key.`)

  const grant = await eidData.open(payload.eid_data, payload.jti)
  if (!grant) throw new CheckError('malformed', `The ${what}'s data cannot be read.`)
  return grant
}
