import { describe, expect, test, vi } from 'vitest'
import { activateNodeWallet, addPid, enterPin, submitCard } from '@/e2e/support/node-wallet'
import { addRelyingParty, mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSeconds, DAY, toSeconds } from '@/lib/formats/time'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { unfinishedIssuances } from '@/lib/wallet/issuance/pending-issuance'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { withProviderClock } from '@/lib/wallet/provider-clock'
import { WalletError } from '@/lib/wallet/wallet-error'
import { copiesLeft, editCard, firstTime, intercepted, lastEntry, unreachable, walletWithPid } from './harness'
import { askAsClub } from './test-verifier'

const server = sharedServer()
const [bank, wallet] = await Promise.all([addRelyingParty(server), walletWithPid(server)])
const SAME_DEVICE = { redirect_uri: 'https://bank.example/back' }

describe('with the hosted verifier', () => {
  async function ask(by, query = sdJwtQuery(['given_name']), more = {}) {
    const { id, request_url } = await bank.ask(query, more)
    return { status: async () => (await bank.read(id)).status, opening: openRequest(by, request_url) }
  }

  test('an answer that never left is sent again with no further PIN or copy', async () => {
    const flaky = intercepted(wallet, { '/response': firstTime(unreachable) })
    const { status, opening } = await ask(flaky)
    const [request, [before]] = [await opening, await copiesLeft(wallet)]
    const askPin = vi.fn(enterPin)

    await expect(present(flaky, request, askPin)).rejects.toMatchObject({ code: 'offline' })
    await present(flaky, request, askPin)
    expect([await status(), askPin.mock.calls.length, (await copiesLeft(wallet))[0]]).toEqual([
      'verified',
      1,
      before - 1,
    ])
    expect((await lastEntry(wallet)).outcome).toBe('completed')
  })

  test.each([
    ['cross-device', {}, 'verified'],
    ['same-device', SAME_DEVICE, 'pending'],
  ])('a lost acknowledgement is logged as unconfirmed, neither failed nor declined: %s', async (_, more, expected) => {
    const flaky = intercepted(wallet, { '/response': firstTime((_call, pass) => pass().then(unreachable)) })
    const { status, opening } = await ask(flaky, undefined, more)
    const request = await opening

    await expect(present(flaky, request, enterPin)).rejects.toMatchObject({ code: 'offline' })
    await expect(present(flaky, request, enterPin)).rejects.toMatchObject({ code: 'answer_unconfirmed' })
    await decline(flaky, request)
    expect(await status()).toBe(expected)
    expect(await lastEntry(wallet)).toMatchObject({
      outcome: 'unfinished',
      reason: 'answer_unconfirmed',
      presented: [{ claims: [{ path: ['given_name'] }] }],
    })
  })

  test('a wallet that locks while its answer is under way still learns the way back', async () => {
    const locking = intercepted(
      { ...wallet, vault: { ...wallet.vault } },
      {
        '/response': (_call, pass) => {
          locking.vault.write = () => Promise.reject(new WalletError('wallet_locked'))
          return pass()
        },
      },
    )
    const { opening } = await ask(locking, mdocQuery('given_name'), SAME_DEVICE)
    expect((await present(locking, await opening, enterPin)).redirectUri).toContain('response_code=')
  })

  test('a same-device answer that fails a check comes with the way back', async () => {
    const { opening } = await ask(wallet, mdocQuery('given_name'), SAME_DEVICE)
    const request = await opening
    request.reply.nonce = 'another'
    await expect(present(wallet, request, enterPin)).rejects.toMatchObject({
      code: 'verifier_refused',
      redirectUri: expect.stringContaining('https://bank.example/back?response_code='),
    })
  })

  test('a request that no card can answer stays open until the person declines it', async () => {
    const { status, opening } = await ask(wallet, sdJwtQuery(['shoe_size']))
    const error = await opening.catch((refusal) => refusal)
    expect([error.code, await status()]).toEqual(['no_matching_card', 'pending'])
    await decline(wallet, error.request)
    expect(await status()).toBe('declined')
  })

  test.each([-600, 600])('a phone whose clock is %i seconds off gets a PID and presents it', async (seconds) => {
    const clock = withProviderClock({ ...wallet, fetch, now: () => addSeconds(new Date(), seconds) })
    const skewed = await activateNodeWallet(server.url, { fetch: clock.fetch, now: clock.now })
    await addPid(skewed)
    const { status, opening } = await ask(skewed)
    await present(skewed, await opening, enterPin)
    expect(await status()).toBe('verified')
  })
})

test('a request that expires during consent costs neither the PIN nor a copy', async () => {
  const asked = await askAsClub(wallet, { claims: { exp: toSeconds(new Date()) + 60 } })
  const [request, before] = [await asked.open(), await copiesLeft(wallet)]
  const askPin = vi.fn(enterPin)
  const later = { ...asked.wallet, now: () => addSeconds(new Date(), 180) }

  await expect(present(later, request, askPin)).rejects.toMatchObject({ code: 'request_expired' })
  expect([askPin.mock.calls, asked.received, await copiesLeft(wallet)]).toEqual([[], [], before])
})

describe('adding a card', () => {
  async function identified() {
    const fresh = await activateNodeWallet(server.url)
    const { authorizationUrl } = await startIssuance(fresh, (await loadCatalogue(fresh))[0], enterPin)
    return { fresh, response: (await submitCard(authorizationUrl)).searchParams }
  }

  test('can be finished later without the callback or the ID card', async () => {
    const { fresh, response } = await identified()
    expect(await unfinishedIssuances(fresh)).toEqual([])
    const cut = intercepted(fresh, { '/issuer/credential': unreachable })
    await expect(finishIssuance(cut, response, { askPin: enterPin })).rejects.toMatchObject({ code: 'offline' })

    const [unfinished] = await unfinishedIssuances(fresh)
    await finishIssuance(fresh, unfinished.response, { askPin: enterPin })
    expect([await copiesLeft(fresh), await unfinishedIssuances(fresh)]).toEqual([[10, 10], []])
  })

  test('stays logged as completed when a slower tab fails on the same callback', async () => {
    const { fresh, response } = await identified()
    const slower = intercepted(fresh, {
      '/issuer/token': async (_call, pass) => {
        await finishIssuance(fresh, response, { askPin: enterPin })
        return pass()
      },
    })
    await expect(finishIssuance(slower, response, { askPin: enterPin })).rejects.toMatchObject({
      code: 'issuance_expired',
    })
    expect((await lastEntry(fresh)).outcome).toBe('completed')
  })
})

test.each([
  ['could be replaced by longer-lived ones run low', 30 * DAY, true],
  ['end with the seed credential do not', 3 * DAY, false],
])('copies near their end that %s', async (_, seedLeft, expected) => {
  const own = await walletWithPid(server)
  await editCard(own, (card) => {
    card.seed.expiresAt = addSeconds(new Date(), seedLeft).toISOString()
    for (const holding of card.holdings) holding.validUntil = addSeconds(new Date(), 3 * DAY).toISOString()
  })
  expect((await listCards(own))[0].runningLow).toBe(expected)
})
