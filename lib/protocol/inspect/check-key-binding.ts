import { CheckError } from '@/lib/formats/check-error'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { numericDateSchema } from '@/lib/formats/numeric-date'
import type { DecodedSdJwt } from '@/lib/formats/sd-jwt/decode-sd-jwt'
import { verifyKeyBinding } from '@/lib/formats/sd-jwt/verify-key-binding'
import { checkCredentialAudience } from '@/lib/formats/sd-jwt/verify-sd-jwt'
import { fromSeconds } from '@/lib/formats/time'
import { check, isPassed, listOf, missing, orNothing, skipped, timeText } from './checks'
import { type Expectations, namesSession } from './expectations'
import type { Check } from './report'

type Holder = { key?: PublicJwk; isPresented: boolean }

/**
 * The verifier's one check stops at its first fault. Here it runs with what the proof itself says, and then once for
 * each expectation, so that each has a result of its own.
 */
export async function checkKeyBinding(sdJwt: DecodedSdJwt, holder: Holder, expected: Expectations): Promise<Check[]> {
  const { keyBindingJwt = '' } = sdJwt
  if (!keyBindingJwt && !namesSession(expected)) {
    return holder.isPresented
      ? [missing('key_binding', 'The presentation has no key binding proof, so anyone with a copy could have sent it.')]
      : [skipped('key_binding', 'This is a credential without a key binding proof. It does not show who holds it.')]
  }
  const said = (await orNothing(() => decodeJwt('proof', keyBindingJwt)))?.payload ?? {}
  const text = (value: unknown) => (typeof value === 'string' ? value : '')
  const madeAt = fromSeconds(numericDateSchema.safeParse(said.iat).data ?? 0)
  const own = { key: holder.key, nonce: text(said.nonce), audience: text(said.aud), now: madeAt }
  const binding = await check('key_binding', async () => {
    await verifyKeyBinding(sdJwt, own)
    return "The holder's key signed the credential with exactly these disclosures."
  })
  if (!isPassed(binding)) {
    const rest = ['nonce', 'audience', 'freshness'] as const
    return [binding, ...rest.map((id) => skipped(id, 'There is no key binding proof that holds.'))]
  }

  async function compare(id: 'nonce' | 'audience'): Promise<Check> {
    const value = expected[id]
    const names = `The proof names ${listOf([own[id]])}.`
    if (value === undefined) return skipped(id, `${names} There is nothing to compare it with.`, id)
    const result = await check(id, async () => {
      await verifyKeyBinding(sdJwt, { ...own, [id]: value })
      if (id === 'audience') checkCredentialAudience(sdJwt, value)
      return names
    })
    return isPassed(result) ? result : { ...result, reason: `${result.reason} ${names}` }
  }

  async function checkAge(): Promise<Check> {
    const made = `The proof was made at ${timeText(madeAt)}`
    const result = await check('freshness', async () => {
      await verifyKeyBinding(sdJwt, { ...own, now: expected.now }).catch((error) => {
        throw error instanceof CheckError ? new CheckError(error.code, `${error.message} ${made}.`) : error
      })
      return `${made}.`
    })
    // A saved presentation is always old. Age guards against replay, and so counts together with the nonce.
    const isOnlyAge = result.code === 'expired' || result.code === 'not_yet_valid'
    return isOnlyAge && expected.nonce === undefined
      ? skipped('freshness', `${made}, and a verifier would take it only then. This counts with a nonce.`, 'nonce')
      : result
  }

  const uncompared = expected.transcript
    ? [missing('transcript', 'An SD-JWT signs no session transcript. Name its session by nonce and audience.')]
    : []
  return [binding, ...uncompared, await compare('nonce'), await compare('audience'), await checkAge()]
}
