import { afterAll, afterEach, expect, test } from 'vitest'
import { activatedClient, newKey } from '@/e2e/support/backend-client'
import { startServer } from '@/e2e/support/server'
import { createSoftHsm } from '@/e2e/support/softhsm'
import { runCli } from '@/e2e/support/tessera-process'
import { eventually, isSignedIn, newAccount } from '../portal/accounts'

const hsm = createSoftHsm()
const server = await startServer({ env: { ...hsm.env, TESSERA_RATE_LIMITS: 'off' } })
afterAll(() => server.stop().then(hsm.remove))

const health = async () => (await (await fetch(`${server.url}/healthz`)).json()).status

async function bringBack() {
  hsm.bringBack()
  await eventually(async () => expect(await health()).toBe('ok'))
}
afterEach(bringBack)

test('while the HSM is away a PIN gets 503 and costs no try, and the same call works once it is back', async () => {
  const client = await activatedClient(server.url)
  const proofsWith = (pin) => client.proofs('signer/pin', { new_pin_key: client.pin.jwk }, { pin })
  const [right, wrong] = [await proofsWith(client.pin), await proofsWith(newKey())]

  hsm.cutOff()
  for (const proofs of [right, wrong, wrong, wrong]) {
    expect(await client.post('signer/pin', proofs)).toMatchObject({ status: 503, error: 'temporarily_unavailable' })
  }
  await bringBack()
  expect(await client.post('signer/pin', wrong)).toMatchObject({ error: 'wrong_pin', tries_left: 2 })
  expect(await client.post('signer/pin', right)).toMatchObject({ status: 200 })
})

test('an outage shows in the health check and the log, and signs no one out', async () => {
  const { browser } = await newAccount(server)
  hsm.cutOff()
  const nonce = await fetch(`${server.url}/issuer/nonce`, { method: 'POST' })
  expect([nonce.status, nonce.headers.get('retry-after')]).toEqual([503, '5'])
  expect((await browser.request('/portal/export')).status).toBe(503)
  expect(await health()).toBe('key_store_unreachable')
  expect((await fetch(`${server.url}/wallet`)).status).toBe(200)

  await bringBack()
  expect(await isSignedIn(browser)).toBe(true)
  expect(server.output()).toMatch(/key store unavailable.*key store available again/s)
  expect(server.output()).not.toContain(hsm.env.TESSERA_PKCS11_PIN)
})

test.each([
  [{ TESSERA_PKCS11_PIN: 'a wrong PIN' }, 'The token refuses TESSERA_PKCS11_PIN (CKR_PIN_INCORRECT).'],
  [{ TESSERA_KEY_STORE: 'software' }, "TESSERA_KEY_STORE must be pkcs11, which holds this database's keys."],
])('a command with %j names the setting', async (change, message) => {
  const { code, stderr } = await runCli({ ...server.env, ...change }, 'keys', 'list')
  expect([code, stderr.trim().split('\n').at(-1)]).toEqual([1, message])
})
