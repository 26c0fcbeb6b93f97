import { beforeAll, expect, test, vi } from 'vitest'
import { changePin } from '@/lib/wallet/pin/change-pin'
import { activatedClient, newKey } from '../../support/backend-client'
import { activateNodeWallet, enterPin, PIN } from '../../support/node-wallet'
import { addRelyingParty } from '../../support/relying-party'
import { sharedServer } from '../../support/shared-server'
import { eventsOf, newAccount } from '../portal/accounts'
import { answering, answerLost, prove, walletWithPid } from './node-wallets'

const server = sharedServer()
const NEW_PIN = '730519'
let account

beforeAll(async () => {
  account = await newAccount(server)
})

test('after a change the old PIN is wrong, and the new one presents the same PID', async () => {
  const [wallet, bank] = await Promise.all([walletWithPid(server, account), addRelyingParty(server)])
  await changePin(wallet, NEW_PIN, enterPin)
  const askPin = vi.fn().mockResolvedValueOnce(PIN).mockResolvedValue(NEW_PIN)
  expect((await prove(wallet, bank, askPin)).status).toBe('verified')
  expect(askPin).toHaveBeenLastCalledWith({ triesLeft: 2, wasWrong: true })
  expect(await eventsOf(server, account)).toContain('pin_changed')
})

test('when the answer to a change is lost, the new PIN works', async () => {
  const wallet = await activateNodeWallet(server.url, {}, account)
  await expect(changePin(answering(wallet, '/signer/pin', answerLost), NEW_PIN, enterPin)).rejects.toMatchObject({
    code: 'offline',
  })
  await expect(changePin(wallet, PIN, async () => NEW_PIN)).resolves.toBeUndefined()
})

test.each([
  ['the session of an earlier PIN', 'inSession', { error: 'pin_required' }],
  ['a wrong PIN', 'withWrongPin', { error: 'wrong_pin', tries_left: 2 }],
])('%s does not change the PIN', async (_, call, refusal) => {
  const client = await activatedClient(server.url, { account })
  expect(await client[call]('signer/pin', { new_pin_key: newKey().jwk })).toMatchObject({ status: 403, ...refusal })
  expect((await client.withPin('issuer-keys', {})).status).toBe(200)
})
