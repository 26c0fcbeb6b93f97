import { randomUUID } from 'node:crypto'
import { beforeAll, describe, expect, test } from 'vitest'
import { sharedServer } from '../../support/shared-server'
import { actFreshly, atOnce, eventsOf, eventually, newAccount, subjectsTo } from '../portal/accounts'
import { activateDevice, newCase, rowOf, standingOf, statusesOf, toSign, userAgent } from './wallets'

const server = sharedServer()
let admin
let person

beforeAll(async () => {
  admin = await newAccount(server, { role: 'admin' })
  person = await newAccount(server)
})

const asAdmin = (name, input) => actFreshly(server, admin, name, input)
const addRule = async (conditions) => (await asAdmin('add-rule', { name: 'A weakness', ...conditions })).id
const device = (facts, account = person) => activateDevice(server, account, facts)
const below = (belowVersion) => ({ browser: 'Chrome', belowVersion })
const chrome = (version) => ({ agent: userAgent(version) })

test.each([
  ['authenticator model', {}, {}, { model: randomUUID() }],
  ['platform', { platform: 'android' }, {}, { agent: userAgent('140', 'Windows NT 10.0') }],
  [
    'browser',
    { browser: 'CHROME' },
    {},
    { agent: 'Mozilla/5.0 (Android 15; Mobile; rv:140.0) Gecko/140.0 Firefox/140.0' },
  ],
  ['unlock method', { unlockMethod: 'passkey' }, { unlock: 'passkey' }, { unlock: 'passkey_prf' }],
  ['version, compared as numbers', below('100'), chrome('99.0.0.0'), chrome('1000.0.0.0')],
  ['version, in its later parts', below('140.0.10'), chrome('140.0.9.99'), chrome('140.0.10.0')],
  ['version, padded with zeros', below('140.0.0'), chrome('139.9'), chrome('140')],
  ['version, which a browser may hide', below('140'), chrome('x'), chrome('140.1')],
])('a rule by %s hits what its preview counts, at activation and afterwards', async (_, conditions, hit, spared) => {
  const model = randomUUID()
  const both = () => Promise.all([hit, spared].map((facts) => device({ model, ...facts })))
  const wallets = await both()
  expect(await asAdmin('preview-rule', { model, ...conditions })).toEqual({ status: 200, wallets: 1 })

  await addRule({ model, ...conditions })
  expect(await Promise.all(wallets.map(standingOf))).toEqual(['device_refused', 'ok'])
  expect((await both()).map(({ activation }) => activation.error ?? 'ok')).toEqual(['device_refused', 'ok'])
})

test.each([
  ['no condition', { model: '', platform: ' ' }, 'model'],
  ['a version but no browser', { belowVersion: '140' }, 'browser'],
  ['a version that is no number', below('1.x'), 'belowVersion'],
])('a rule with %s is refused', async (_, conditions, field) => {
  expect(await asAdmin('add-rule', { name: 'A weakness', ...conditions })).toMatchObject({
    code: 'invalid_request',
    field,
  })
})

describe('a block', () => {
  test('comes before the PIN check and costs no try, and ends with its rule', async () => {
    const model = randomUUID()
    const wallet = await device({ model })
    const { dpop_key } = await wallet.inSession('issuer-keys', {})
    const id = await addRule({ model })
    for (const call of [wallet.withWrongPin, wallet.withPin, wallet.inSession]) {
      expect(await call(...toSign(dpop_key))).toMatchObject({ status: 403, error: 'device_refused' })
    }
    await asAdmin('remove-rule', { id })
    expect(await wallet.asDevice('check-in', {})).toEqual({ status: 200, tries_left: 3 })
  })

  test('is lifted by a browser update, but not by a browser that stops saying what it is', async () => {
    const model = randomUUID()
    const wallet = await device({ model, ...chrome('139') })
    await addRule({ model, ...below('140') })
    wallet.headers['user-agent'] = 'unknown'
    expect(await standingOf(wallet)).toBe('device_refused')
    wallet.headers['user-agent'] = userAgent('140')
    expect(await standingOf(wallet)).toBe('ok')
  })

  test('still lets the wallet delete its keys and remove itself', async () => {
    const model = randomUUID()
    const wallet = await device({ model })
    await addRule({ model })
    expect((await wallet.asDevice('signer/account-deletion', {})).status).toBe(200)
    expect((await wallet.withPin('signer/accounts', {})).error).toBe('device_refused')
    expect((await wallet.asDevice('removal', {})).status).toBe(200)
  })
})

test.concurrent('the sweep marks a silent wallet, tells its holder once, and unmarks it when the rule goes', async () => {
  const [account, model, laterModel] = [await newAccount(server), randomUUID(), randomUUID()]
  const [wallet, later] = [await device({ model }, account), await device({ model: laterModel })]
  const expectMark = (client, mark) =>
    eventually(async () => expect((await rowOf(server, client)).blocked_at).toEqual(mark))
  const id = await addRule({ model })
  await expectMark(wallet, expect.any(Date))
  // Marking this one shows that the sweep has run again.
  await addRule({ model: laterModel })
  await expectMark(later, expect.any(Date))

  expect((await subjectsTo(server, account.email)).filter((subject) => /blocked/.test(subject))).toHaveLength(1)
  expect(await eventsOf(server, account)).toContain('wallet_blocked')
  await asAdmin('remove-rule', { id })
  await expectMark(wallet, null)
})

test.concurrent('bulk revocation ends the wallets that the rule hits and no other', async () => {
  const [model, case_reference] = [randomUUID(), newCase()]
  const wallets = await atOnce(3, (index) => device({ model, ...chrome(`${138 + index}`) }))
  const id = await addRule({ model, ...below('140') })
  expect(await asAdmin('revoke-by-rule', { id, case_reference })).toEqual({ status: 200, wallets: 2 })

  const entries = wallets.map(({ activation }) => activation.status_list)
  expect(await statusesOf(server, entries)).toEqual(['revoked', 'revoked', 'valid'])
  expect(await rowOf(server, wallets[0])).toMatchObject({ revocation_reason: 'security', case_reference })
  expect((await asAdmin('preview-rule', { model, ...below('140') })).wallets).toBe(0)
})

test.concurrent('a bulk revocation that was marked but not carried out is finished by the job', async () => {
  const model = randomUUID()
  const wallet = await device({ model })
  const id = await addRule({ model })
  await server.sql('UPDATE provider_block_rule SET revocation_case = $2 WHERE id = $1', [id, newCase()])
  const mark = () => server.sql('SELECT revocation_case FROM provider_block_rule WHERE id = $1', [id])
  await eventually(async () => expect(await mark()).toEqual([{ revocation_case: null }]))
  expect(await standingOf(wallet)).toBe('instance_revoked')
})
