import { afterAll, expect, onTestFinished, test } from 'vitest'
import { application, newDeveloper } from '../../support/developer'
import { PROOF_PATH, startDnsServer, startSite } from '../../support/domain-servers'
import { startServer } from '../../support/server'
import { atOnce, exportOf, newAccount, tally } from '../portal/accounts'
import { newParty, pageOf, proofValue } from './harness'

const dns = await startDnsServer()
const server = await startServer({ env: { TESSERA_ROLES: 'verifier', TESSERA_DNS_SERVERS: dns.address } })
afterAll(() => Promise.all([server.stop(), dns.stop()]))

const provenAt = async ({ account }) => (await exportOf(account)).relying_parties[0].domains[0].proven_at

async function partyWithSite() {
  const site = await startSite()
  onTestFinished(site.stop)
  const party = await newParty(server, { url: site.url })
  const check = () => party.act('prove-domain', { domain: '127.0.0.1', method: 'file' })
  return { site, party, check, value: await proofValue(party, '127.0.0.1') }
}

test('a TXT record proves a domain, and each try says what was found', async () => {
  const [party, other] = await Promise.all([newParty(server), newParty(server)])
  const value = await proofValue(party, 'wines.example')
  const check = (records) => {
    dns.records.set('_tessera.wines.example', records)
    return party.must('prove-domain', { domain: 'wines.example', method: 'dns' })
  }
  expect((await check(undefined)).outcome).toBe('no_record')
  expect((await check('fail')).outcome).toBe('dns_failed')
  expect((await check([[await proofValue(other, 'wines.example')], [`${value}x`]])).outcome).toBe('wrong_record')
  expect(await provenAt(party)).toBeNull()
  expect((await check([['v=other'], [value.slice(0, 9), value.slice(9)]])).outcome).toBe('proven')
  await check(undefined)
  expect([await provenAt(party), await provenAt(other)]).toEqual([expect.any(String), null])
})

test('a file proves a domain, but not behind a redirect, in an error page or in the middle of a line', async () => {
  const { site, party, check, value } = await partyWithSite()
  site.files.set('/moved', { body: value })
  for (const [file, finding] of [
    [
      { status: 404, body: value },
      { outcome: 'bad_status', detail: '404' },
    ],
    [
      { status: 302, headers: { location: '/moved' } },
      { outcome: 'bad_status', detail: '302' },
    ],
    [{ body: `You searched for ${value}` }, { outcome: 'wrong_file' }],
    [{ body: `${value}\n${'x'.repeat(9000)}` }, { outcome: 'unreachable' }],
  ]) {
    site.files.set(PROOF_PATH, file)
    expect(await check()).toMatchObject(finding)
  }
  expect(await provenAt(party)).toBeNull()
  site.files.set(PROOF_PATH, { body: `tessera-verification=other\r\n${value}\r\n` })
  expect((await check()).outcome).toBe('proven')
  expect(await provenAt(party)).not.toBeNull()
})

test('the overview says why a try failed, and tries are limited', async () => {
  const { site, party, check } = await partyWithSite()
  site.stop()
  expect(tally(await atOnce(31, check))).toEqual({ ok: 30, too_many_attempts: 1 })
  expect(await pageOf(party.account, party.path)).toContain('We could not fetch the file. The connection was refused.')
})

test('each domain has a token of its own, which outlasts an edit', async () => {
  const party = await newParty(server)
  const value = await proofValue(party, 'wines.example')
  await party.must('amend-party', { application: application({ domains: ['wines.example', 'beers.example'] }) })
  expect(await proofValue(party, 'wines.example')).toBe(value)
  expect(await proofValue(party, 'beers.example')).not.toBe(value)
})

test("a node that is only a verifier has sign-up, mail and the account's pages, but nothing of the provider", async () => {
  const { account } = await newDeveloper(server)
  const admin = await newAccount(server, { role: 'admin' })
  const open = async ({ browser }, path) => {
    const response = await browser.request(path)
    return response.headers.get('location') ?? response.status
  }
  for (const path of ['/portal/security', '/portal/data', '/portal/export']) expect(await open(account, path)).toBe(200)
  expect(await open(account, '/portal')).toBe('/portal/developer')
  expect(await open(admin, '/portal/staff')).toBe('/portal/staff/relying-parties')
  expect(await open(admin, '/portal/staff/audit')).toBe(200)
  for (const path of [
    'lost',
    'link',
    'staff/wallets',
    'staff/accounts',
    `staff/accounts/${admin.id}`,
    'staff/rules',
    'staff/offers',
  ]) {
    expect(await open(admin, `/portal/${path}`), path).toBe(404)
  }
  expect((await admin.browser.act('preview-rule', { platform: 'Android' })).code).toBe('not_found')
})
