import { expect, test } from 'vitest'
import { activateNodeWallet, addPid, enterPin, PIN } from '@/e2e/support/node-wallet'
import { mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { present } from '@/lib/wallet/presentation/present'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { intercepted } from './harness'
import { askAsClub } from './test-verifier'

const server = sharedServer()
const wallet = intercepted(await activateNodeWallet(server.url))
await refillCard(wallet, (await addPid(wallet)).id, enterPin)

const requests = []
for (const query of [sdJwtQuery(['family_name']), mdocQuery('birth_date')]) {
  const asked = await askAsClub(wallet, { query })
  await present(asked.wallet, await asked.open(), enterPin)
  requests.push(asked)
}
const toClub = requests.flatMap((asked) => asked.wallet.calls.filter(({ url }) => url.includes('club.example')))

/** The calls to a party as text, with every signed JWT in them decoded. */
const seenBy = (path) =>
  wallet.calls
    .filter(({ url }) => url.startsWith(server.url + path))
    .map(({ url, headers, body }) => `${url} ${JSON.stringify(headers)} ${body}`)
    .join('\n')
    .replace(/eyJ[\w-]+\.eyJ[\w-]+\.[\w-]+/g, (jwt) => JSON.stringify(decodeJwt('token', jwt)))

test('the provider is told of no issuer, Relying Party, card or attribute', () => {
  const seen = seenBy('/provider')
  const ofRequests = requests.flatMap(({ claims }) => [claims.client_id, claims.nonce, claims.state])
  expect(seen).toContain('"call":"signer/signatures"')
  expect(seen).not.toMatch(/\/issuer\b(?!-keys)|PID Provider|club\.example|Chess Club|eudi[:.]pid|pid_sd_jwt|pid_mdoc/)
  expect(seen).not.toMatch(/family_name|birth_date|Mustermann|1964-08-12/)
  for (const value of ofRequests) expect(seen).not.toContain(value)
})

test('the issuer is told neither the instance nor its device key', async () => {
  const { instanceId, deviceKey } = await loadInstance(wallet)
  const seen = seenBy('/issuer')
  expect(seen).toContain('dpop+jwt')
  for (const value of [instanceId, deviceKey.publicJwk.x]) expect(seen).not.toContain(value)
})

test('the PIN is neither sent nor stored', () => {
  expect(seenBy('/') + [...wallet.vault.records.values()]).not.toMatch(new RegExp(`\\b${PIN}\\b`))
})

test("the vault holds no private key but the device's", () => {
  const withPrivateKey = [...wallet.vault.records].filter(([, json]) => json.includes('"d":'))
  expect(withPrivateKey.map(([name]) => name)).toEqual(['instance/instance'])
})

test('no call has cookies or a referrer, is cached, or follows a redirect', () => {
  expect(toClub).toHaveLength(4)
  for (const call of [...wallet.calls, ...toClub]) {
    expect(call).toMatchObject({
      credentials: 'omit',
      referrerPolicy: 'no-referrer',
      cache: 'no-store',
      redirect: 'error',
    })
  }
})
