import { describe, expect, test } from 'vitest'
import { activateNodeWallet, enterPin, PIN } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSeconds, HOUR } from '@/lib/formats/time'
import { releaseUnusedKeys } from '@/lib/wallet/issuance/unused-keys'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { deletePid } from '@/lib/wallet/lifecycle/delete-pid'
import { listLog } from '@/lib/wallet/log/log'
import { setNewPin } from '@/lib/wallet/pin/set-new-pin'
import { deletePseudonym } from '@/lib/wallet/pseudonyms/manage-pseudonym'
import { listPseudonyms } from '@/lib/wallet/pseudonyms/pseudonym'
import { newAccount } from '../portal/accounts'
import { revokeAsLost } from '../provider/node-wallets'
import { firstTime, intercepted, lastEntry, refusal, refusing, unreachable, walletWithPid } from '../wallet/harness'
import { askAsClub } from '../wallet/test-verifier'
import { agree, answeredAtClub, cancelPin, ceremony, keyExists, recordOf } from './wallet-harness'

const server = sharedServer()
const newWallet = (account) => activateNodeWallet(server.url, {}, account)
const erika = await walletWithPid(server)

const alone = (action) => ({ credentials: [ceremony(action)] })
const register = async (wallet, choice) => (await answeredAtClub(wallet, ceremony('register'), {}, choice)).held
const [adult] = sdJwtQuery(['age_equal_or_over', '18']).credentials
const named = { ...sdJwtQuery(['family_name']).credentials[0], id: 'named' }

describe('a ceremony among other options', () => {
  /** The ids that are answered, and the kind of log entry. */
  async function outcome(action, credential_sets, choice) {
    const query = { credentials: [ceremony(action), adult, named], credential_sets }
    const before = (await listPseudonyms(erika)).length
    const { received } = await answeredAtClub(erika, undefined, { query }, choice)
    const made = (await listPseudonyms(erika)).length - before
    return [Object.keys(received[0].vp_token).sort().join('+'), (await lastEntry(erika)).type, made]
  }
  const either = (...options) => [{ options: options.map((option) => option.split('+')) }]
  const optional = [...either('pid'), { options: [['who']], required: false }]

  test('is left out while there is nothing to sign in with', async () => {
    expect(await outcome('sign_in', either('who', 'named'))).toEqual(['named', 'presentation', 0])
    expect(await outcome('sign_in', optional, { options: [0, 0] })).toEqual(['pid', 'presentation', 0])
  })

  test('is off until it is turned on, if optional, and never answered if no set names it', async () => {
    expect(await outcome('register', optional)).toEqual(['pid', 'presentation', 0])
    expect(await outcome('register', optional, { options: [0, 0] })).toEqual(['pid+who', 'pseudonym_registration', 1])
    expect(await outcome('register', either('pid'))).toEqual(['pid', 'presentation', 0])
  })

  test('comes after a yes or no, and before a name', async () => {
    expect(await outcome('sign_in', either('who+pid', 'pid'))).toEqual(['pid', 'presentation', 0])
    expect(await outcome('sign_in', either('named', 'who'))).toEqual(['who', 'pseudonym_sign_in', 0])
    expect(await outcome('sign_in', either('who', 'pid'), { options: [1] })).toEqual(['who', 'pseudonym_sign_in', 0])
  })

  test('is what is said to be missing, where no card would help', async () => {
    const query = { credentials: [adult, ceremony('sign_in')] }
    await expect((await askAsClub(await newWallet(), { query })).open()).rejects.toMatchObject({ code: 'no_pseudonym' })
  })

  test('is refused beside a second one, or malformed', async () => {
    for (const [credentials, message] of [
      [[ceremony('sign_in'), ceremony('register', { queryId: 'other' })], 'one pseudonym at most'],
      [[ceremony('register', { challenge: 'c2hvcnQ' })], 'challenge'],
    ]) {
      const club = await askAsClub(erika, { query: { credentials } })
      await expect(club.open()).rejects.toMatchObject(refusal('request_invalid', message))
    }
  })
})

describe('a registration', () => {
  test('is stored before it leaves, and destroyed when it is refused', async () => {
    const wallet = await newWallet()
    let stored = []
    async function acknowledge() {
      stored = await listPseudonyms(wallet)
      return refusing('invalid_request')()
    }
    await expect(answeredAtClub(wallet, ceremony('register'), { acknowledge })).rejects.toMatchObject({
      code: 'verifier_refused',
    })
    expect(stored).toMatchObject([{ state: 'unconfirmed' }])
    expect([await listPseudonyms(wallet), await keyExists(wallet, stored[0].handle)]).toEqual([[], false])
    expect(await lastEntry(wallet)).toMatchObject({ type: 'pseudonym_registration', outcome: 'failed' })
  })

  test('is kept when its outcome is unknown, also if a repeat is refused, until a sign-in confirms it', async () => {
    const acknowledge = firstTime(unreachable)
    const club = await askAsClub(erika, {
      query: alone('register'),
      acknowledge: () => acknowledge(undefined, refusing('invalid_request')),
    })
    const request = await club.open()
    await expect(agree(club.wallet, request)).rejects.toMatchObject({ code: 'offline' })
    await expect(agree(club.wallet, request, {}, cancelPin)).rejects.toMatchObject({ code: 'answer_unconfirmed' })
    expect(club.received[1]).toEqual(club.received[0])

    const { id } = club.received[0].vp_token.who[0]
    expect((await recordOf(erika, id)).state).toBe('unconfirmed')
    expect((await answeredAtClub(erika, ceremony('sign_in', { allowed: [id] }))).held.state).toBe('active')
  })

  test('makes no key without the PIN, and releases one that it could not use', async () => {
    const wallet = await newWallet()
    let handle = ''
    async function noteHandle(_, pass) {
      const response = await pass()
      handle = (await response.clone().json()).handle
      return response
    }
    const routes = { '/pseudonym-keys': noteHandle, '/signatures': unreachable }
    const club = await askAsClub(wallet, { query: alone('register'), routes })
    const request = await club.open()
    await expect(agree(club.wallet, request, {}, cancelPin)).rejects.toMatchObject({ code: 'cancelled' })
    expect(handle).toBe('')

    await expect(agree(club.wallet, request)).rejects.toMatchObject({ code: 'offline' })
    expect([await listPseudonyms(wallet), await keyExists(wallet, handle)]).toEqual([[], true])
    // Only the first reading of the clock is late, which decides what is due.
    const late = firstTime(() => addSeconds(new Date(), HOUR + 1))
    await releaseUnusedKeys({ ...wallet, now: () => late(undefined, wallet.now) })
    expect(await keyExists(wallet, handle)).toBe(false)
  })
})

describe('a deletion', () => {
  test('whose answer is lost takes the pseudonym out of use, and can be repeated', async () => {
    const wallet = await newWallet()
    const held = await register(wallet)
    const lossy = intercepted(wallet, { '/releases': (_, pass) => pass().then(unreachable) })
    await expect(deletePseudonym(lossy, held.id, enterPin)).rejects.toMatchObject({ code: 'offline' })
    expect(await listPseudonyms(wallet)).toMatchObject([{ state: 'deleting' }])
    await expect(answeredAtClub(wallet, ceremony('sign_in'))).rejects.toMatchObject({ code: 'no_pseudonym' })

    await deletePseudonym(wallet, held.id, enterPin)
    expect([await listPseudonyms(wallet), await keyExists(wallet, held.handle)]).toEqual([[], false])
  })

  test('that stops after a wrong PIN changes nothing', async () => {
    const held = await register(erika)
    const askPin = ({ wasWrong }) => (wasWrong ? cancelPin() : Promise.resolve('731652'))
    await expect(deletePseudonym(erika, held.id, askPin)).rejects.toMatchObject({ code: 'cancelled' })
    expect([await recordOf(erika, held.credentialId), await keyExists(erika, held.handle)]).toEqual([held, true])
  })
})

describe('all pseudonyms end, and the log says which,', () => {
  async function expectGone(wallet, { credentialId }) {
    expect(await listPseudonyms(wallet)).toEqual([])
    expect((await listLog(wallet)).filter(({ type }) => type === 'pseudonym_deletion')).toMatchObject([
      { outcome: 'completed', pseudonym: { id: credentialId, alias: 'Rook' }, party: { name: { '': 'Chess Club' } } },
    ])
  }

  test('when the PIN is reset', async () => {
    const wallet = await newWallet()
    const held = await register(wallet, { alias: 'Rook' })
    await deletePid(wallet)
    await expectGone(wallet, held)
    await setNewPin(wallet, PIN)
    expect(await keyExists(wallet, held.handle)).toBe(false)
  })

  test('when the wallet is revoked, which at once can neither register nor sign in', async () => {
    const account = await newAccount(server)
    const wallet = await newWallet(account)
    const held = await register(wallet, { alias: 'Rook' })
    await revokeAsLost(server, account, wallet)
    for (const action of ['register', 'sign_in']) {
      const club = await askAsClub(wallet, { query: alone(action) })
      await expect(agree(club.wallet, await club.open())).rejects.toMatchObject({ code: 'wallet_revoked' })
      expect(club.received).toEqual([])
    }
    await checkProvider(wallet)
    await expectGone(wallet, held)
  })
})
