import { enterPin } from '@/e2e/support/node-wallet'
import { fromBase64Url, randomToken, toBase64Url } from '@/lib/formats/bytes'
import { ceremonyQuery } from '@/lib/protocol/pseudonym/ceremony'
import { signatures } from '@/lib/protocol/wallet-backend/calls'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { defaultSelection } from '@/lib/wallet/presentation/selection'
import { pinAccess } from '@/lib/wallet/provider/pin-access'
import { listPseudonyms } from '@/lib/wallet/pseudonyms/pseudonym'
import { WalletError } from '@/lib/wallet/wallet-error'
import { askAsClub } from '../wallet/test-verifier'

export const REGISTER = { pseudonym: { action: 'register' } }
export const SIGN_IN = { pseudonym: { action: 'sign_in' } }

export const cancelPin = () => Promise.reject(new WalletError('cancelled'))

export const agree = (wallet, request, choice, askPin = enterPin) =>
  present(wallet, request, askPin, { ...defaultSelection(request.view.needs), ...choice })

/** A request of a hosted Relying Party, on the consent screen. */
export async function opened(wallet, party, body) {
  const { id, request_url } = (await party.call('POST', 'requests', body)).body
  return { id, request: await openRequest(wallet, request_url) }
}

/** The result as the Relying Party reads it, and the wallet's record of the pseudonym. */
export async function answered(wallet, party, body, choice, askPin) {
  const { id, request } = await opened(wallet, party, body)
  await agree(wallet, request, choice, askPin)
  const result = await party.read(id)
  return { ...result, held: await recordOf(wallet, result.pseudonym.webauthn.credential_id) }
}

export const recordOf = async (wallet, credentialId) =>
  (await listPseudonyms(wallet)).find((held) => held.credentialId === credentialId)

export const ceremony = (action, change) =>
  ceremonyQuery(
    {
      action,
      queryId: 'who',
      rpId: 'club.example',
      challenge: randomToken(),
      userHandle: randomToken(16),
      allowed: [],
      ...change,
    },
    'A name of its own choosing',
  )

/** The same with a Relying Party that runs its own software. `response` is the WebAuthn JSON that it got. */
export async function answeredAtClub(holder, asked, change, choice) {
  const club = await askAsClub(holder, { query: { credentials: [asked] }, ...change })
  await agree(club.wallet, await club.open(), choice)
  const response = club.received[0].vp_token.who?.[0]
  return { ...club, response, held: await recordOf(holder, response?.id) }
}

/** Whether the signer still has the key behind a handle. */
export const keyExists = (wallet, handle) =>
  pinAccess(wallet, enterPin)
    .withPin(signatures, () => ({ hashes: [{ handle, hash: toBase64Url(new Uint8Array(32)) }] }))
    .then(
      () => true,
      (error) => (error.message.includes('invalid_handle') ? false : Promise.reject(error)),
    )

/** As one text, with all that is in base64url decoded beside it. */
export const spelledOut = (value) =>
  JSON.stringify(value).replace(/[\w-]{16,}/g, (text) => `${text} ${Buffer.from(text, 'base64url').toString('latin1')}`)

export const clientDataOf = ({ response }) =>
  JSON.parse(new TextDecoder().decode(fromBase64Url(response.clientDataJSON)))
