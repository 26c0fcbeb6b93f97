import { z } from 'zod'
import { CheckError } from '../check-error'
import type { TransactionHashes } from '../credential'
import type { PublicJwk } from '../jose/jwk'
import { verifyJwt } from '../jose/verify-jwt'
import { numericDateSchema } from '../numeric-date'
import { checkFreshness } from '../time'
import type { DecodedSdJwt } from './decode-sd-jwt'
import { KEY_BINDING_TYPE } from './registered-claims'

const what = 'key binding proof'

const schema = z.object({
  iat: numericDateSchema,
  aud: z.string(),
  nonce: z.string(),
  sd_hash: z.string(),
  transaction_data_hashes: z.array(z.string()).min(1).max(64).optional(),
  transaction_data_hashes_alg: z.string().optional(),
})

/** RFC 9901, section 7.3. Returns the transaction data that the proof signs. */
export async function verifyKeyBinding(
  { jwt, encodedDisclosures, keyBindingJwt, digestOf }: DecodedSdJwt,
  { key, audience, nonce, now }: { key?: PublicJwk; audience: string; nonce: string; now: Date },
): Promise<TransactionHashes | undefined> {
  if (!keyBindingJwt) throw new CheckError('invalid_key_binding', `The presentation has no ${what}.`)
  if (!key) throw new CheckError('invalid_key_binding', 'The credential is not bound to a key.')
  const { payload } = await verifyJwt(keyBindingJwt, { what, typ: KEY_BINDING_TYPE, schema, key, now }).catch(
    (error) => {
      // A Relying Party must be able to tell the holder's failure from the issuer's.
      throw error instanceof CheckError ? new CheckError('invalid_key_binding', error.message) : error
    },
  )
  if (payload.sd_hash !== digestOf([jwt, ...encodedDisclosures, ''].join('~'))) {
    throw new CheckError('invalid_key_binding', `The ${what} was made for other disclosures.`)
  }
  if (payload.nonce !== nonce) throw new CheckError('wrong_nonce', `The ${what} was made for another request.`)
  if (payload.aud !== audience) throw new CheckError('wrong_audience', `The ${what} was made for another verifier.`)
  checkFreshness(what, payload.iat, now)
  const { transaction_data_hashes: hashes, transaction_data_hashes_alg: algorithm } = payload
  return hashes && { hashes, algorithm }
}
