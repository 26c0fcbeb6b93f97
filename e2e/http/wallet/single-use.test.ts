import { describe, expect, test, vi } from 'vitest'
import { enterPin, PIN } from '@/e2e/support/node-wallet'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { present } from '@/lib/wallet/presentation/present'
import { WalletError } from '@/lib/wallet/wallet-error'
import { copiesLeft, unreachable, walletWithPid } from './harness'
import { answer, askAsClub, readPresented } from './test-verifier'

const wallet = await walletWithPid(sharedServer())

const keyOf = async (token) => (await readPresented(token)).holderKey.x

describe('each copy is used once', () => {
  const used = async (work) => (await copiesLeft(wallet))[0] - (await work().then(() => copiesLeft(wallet)))[0]

  test('with three presentations at the same time', async () => {
    const answers = await Promise.all([answer(wallet), answer(wallet), answer(wallet)])
    expect(new Set(await Promise.all(answers.map(({ token }) => keyOf(token)))).size).toBe(3)
  })

  test('with two credential queries in one request', async () => {
    const [pid] = sdJwtQuery(['given_name']).credentials
    const { received } = await answer(wallet, { query: { credentials: [pid, { ...pid, id: 'again' }] } })
    expect(await keyOf(received[0].vp_token.pid[0])).not.toBe(await keyOf(received[0].vp_token.again[0]))
  })

  test('when the acknowledgement is lost: another try sends the very same answer', async () => {
    const acknowledge = vi.fn(() => Response.json({})).mockImplementationOnce(unreachable)
    const asked = await askAsClub(wallet, { acknowledge })
    const request = await asked.open()
    await expect(present(asked.wallet, request, enterPin)).rejects.toMatchObject({ code: 'offline', party: 'verifier' })
    await present(asked.wallet, request, enterPin)

    const [first, second] = asked.wallet.callsTo('/response').map(({ body }) => body.get('response'))
    expect(second).toBe(first)
  })

  test.each([
    ['the person cancels the PIN', {}, () => Promise.reject(new WalletError('cancelled'))],
    ['the signer is out of reach', { routes: { '/signer/signatures': unreachable } }, enterPin],
  ])('and none is lost when %s', async (_, change, askPin) => {
    expect(await used(() => answer(wallet, change, askPin))).toBe(0)
  })

  test('and one is enough after a wrong PIN', async () => {
    const askPin = vi.fn(async () => PIN).mockResolvedValueOnce('907153')
    expect(await used(() => answer(wallet, {}, askPin))).toBe(1)
    expect(askPin.mock.calls.flat()).toEqual([
      { triesLeft: 3, wasWrong: false },
      { triesLeft: 2, wasWrong: true },
    ])
  })
})
