import { randomUUID } from 'node:crypto'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { AGE_CHECK, application, IDENTIFICATION } from '../../support/developer'
import { startDnsServer } from '../../support/domain-servers'
import { mailTo } from '../../support/portal-client'
import { sdJwtQuery } from '../../support/relying-party'
import { startServer } from '../../support/server'
import { newAccount } from '../portal/accounts'
import { decide, newParty, outcomeOf, pageOf, proofValue, registrationShown, seenBy, staffPage } from './harness'

const dns = await startDnsServer()
const headers = { origin: 'https://localhost' }
const TESSERA_SECRET = 's'.repeat(32)
const server = await startServer({
  env: {
    TESSERA_MODE: 'production',
    TESSERA_KEY_STORE: 'software',
    TESSERA_HOST: '127.0.0.1',
    TESSERA_ROLES: 'verifier,registry',
    TESSERA_URL: headers.origin,
    TESSERA_WALLET_URL: 'https://wallet.tessera.example',
    TESSERA_DNS_SERVERS: dns.address,
    TESSERA_SECRET,
  },
})
afterAll(() => Promise.all([server.stop(), dns.stop()]))
const staff = await newAccount(server, { role: 'support', headers })

const newDomain = () => `${randomUUID()}.example`

async function applicant(domain = newDomain()) {
  const changes = { url: `https://${domain}/`, intendedUses: [AGE_CHECK] }
  const party = await newParty(server, changes, headers)
  const amend = (more) => party.act('amend-party', { application: application({ ...changes, ...more }) })
  return { ...party, domain, amend }
}

async function prove(party, domain = party.domain) {
  dns.records.set(`_tessera.${domain}`, [[await proofValue(party, domain)]])
  return (await party.must('prove-domain', { domain, method: 'dns' })).outcome
}

async function approved() {
  const party = await applicant()
  await prove(party)
  expect((await decide(server, staff, 'approve', party)).status).toBe(200)
  return party
}

test('a party works only once its domains are proven and staff have approved it', async () => {
  const party = await applicant()
  const second = newDomain()
  await party.amend({ domains: [party.domain, second] })
  expect(await pageOf(staff, '/portal/staff/relying-parties?filter=waiting')).toContain(party.id)
  await prove(party)
  expect(await decide(server, staff, 'approve', party)).toMatchObject({
    code: 'domains_unproven',
    detail: expect.stringContaining(second),
  })
  await prove(party, second)
  expect(await party.ask({})).toMatchObject({ status: 403, code: 'relying_party_pending' })

  await decide(server, staff, 'approve', party)
  expect((await registrationShown(server, party)).name).toBe(party.name)
  expect(await pageOf(staff, '/portal/staff/relying-parties?filter=waiting')).not.toContain(party.id)
})

test('a rejected party reads why, and is pending again once it sends a correction', async () => {
  const party = await applicant()
  await prove(party)
  await decide(server, staff, 'reject', party, { explanation: 'Not your name' })
  expect(await outcomeOf(party)).toBe('relying_party_rejected')
  expect(await pageOf(party.account, party.path)).toContain('Not your name')
  expect((await decide(server, staff, 'approve', party)).code).toBe('wrong_state')
  expect((await decide(server, staff, 'reinstate', party)).code).toBe('wrong_state')
  expect((await party.act('withdraw-change')).code).toBe('wrong_state')
  await party.amend({ name: 'Our own name' })
  expect(await outcomeOf(party)).toBe('relying_party_pending')
})

test('a change reaches neither the API nor a certificate before staff approve it', async () => {
  const party = await approved()
  const elsewhere = newDomain()
  const redirect_uri = `https://${elsewhere}/back`
  const standing = async () => [
    (await registrationShown(server, party)).name,
    await outcomeOf(party, { dcql_query: sdJwtQuery(['birthdate']) }),
    await outcomeOf(party, { redirect_uri }),
  ]
  const change = { name: 'Wider Wines', intendedUses: [AGE_CHECK, IDENTIFICATION], redirectUris: [redirect_uri] }
  expect(await party.amend(change)).toMatchObject({ in_force: false })
  expect((await decide(server, staff, 'approve', party)).code).toBe('domains_unproven')
  await prove(party, elsewhere)
  expect(await standing()).toEqual([party.name, 'claims_not_registered', 'invalid_request'])
  expect((await staffPage(staff, party)).match(/>Changed<\/span>/g)).toHaveLength(4)

  await decide(server, staff, 'approve', party)
  expect(await standing()).toEqual(['Wider Wines', 201, 201])
})

test('staff cannot approve an application that changed after they read it', async () => {
  const party = await approved()
  await party.amend({ name: 'Harmless' })
  const seen = await seenBy(staff, party)
  await party.amend({ name: 'Central Bank' })
  expect((await decide(server, staff, 'approve', party, { seen })).code).toBe('application_changed')
  expect((await registrationShown(server, party)).name).toBe(party.name)
})

test('a rejected change leaves the approved version working, and can be withdrawn', async () => {
  const party = await approved()
  await party.amend({ name: 'Central Bank' })
  await decide(server, staff, 'reject', party, { explanation: 'You are no bank' })
  expect((await registrationShown(server, party)).name).toBe(party.name)
  expect(await pageOf(party.account, party.path)).toContain('You are no bank')
  await party.must('withdraw-change')
  expect(await pageOf(party.account, `${party.path}/settings`)).not.toMatch(/Central Bank|You are no bank/)
})

test('approving a change does not lift a suspension', async () => {
  const party = await approved()
  await decide(server, staff, 'suspend', party, { explanation: 'Complaints' })
  await party.amend({ name: 'Reformed Wines' })
  expect((await decide(server, staff, 'approve', party)).status).toBe(200)
  expect(await outcomeOf(party)).toBe('relying_party_suspended')
})

test('a domain belongs to the first party that proves it, for as long as that one has it in force', async () => {
  const first = await applicant()
  const second = await applicant(first.domain)
  expect([await prove(first), await prove(second)]).toEqual(['proven', 'taken'])
  expect((await decide(server, staff, 'approve', second)).code).toBe('domains_unproven')
  expect(await second.amend({})).toMatchObject({ code: 'domain_taken', field: 'domains.0' })

  await decide(server, staff, 'approve', first)
  const next = newDomain()
  await first.amend({ url: `https://${next}/` })
  expect(await prove(second)).toBe('taken')
  await prove(first, next)
  await decide(server, staff, 'approve', first)
  expect(await prove(second)).toBe('proven')
})

test("the installation's own hosts and plain http are refused, and no file is read from a private host", async () => {
  const party = await applicant('shop.localhost')
  expect((await party.amend({ url: 'https://wallet.tessera.example/' })).code).toBe('reserved_domain')
  expect((await party.amend({ url: server.url })).code).toBe('not_https')
  expect(await party.must('prove-domain', { domain: party.domain, method: 'file' })).toMatchObject({
    outcome: 'unreachable',
    detail: expect.stringContaining('private address'),
  })
})

test('a node that is only an issuer has its staff pages, and sends the mail that one without SMTP left', async () => {
  const party = await approved()
  await party.amend({ name: 'Central Bank' })
  await decide(server, staff, 'reject', party, { explanation: 'You are no bank' })

  const issuer = await startServer({
    env: { TESSERA_ROLES: 'issuer', DATABASE_URL: server.databaseUrl, TESSERA_SECRET },
  })
  onTestFinished(issuer.stop)
  await mailTo(issuer.url, party.account.email, /is approved/)
  expect((await mailTo(issuer.url, party.account.email, /change .* rejected/)).text).toContain('You are no bank')

  const { browser } = await newAccount(issuer, { role: 'admin' })
  const paths = [
    'staff/credentials',
    'staff/offers',
    'staff/incidents',
    'staff/relying-parties',
    'developer',
    'developer/new',
  ]
  const answers = await Promise.all(paths.map((path) => browser.request(`/portal/${path}`)))
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 404, 404, 404])
  expect((await browser.act('register-party', { application: application() })).code).toBe('not_found')
})

test('a pseudonym needs a domain that was proven in production', async () => {
  const party = await approved()
  const register = () => party.ask(undefined, { pseudonym: { action: 'register' } })
  await expect.poll(register, { timeout: 10_000 }).toHaveProperty('hosted_url')
  // As for a party that was approved in demo mode.
  await server.sql('UPDATE verifier_domain SET held_name = NULL WHERE relying_party_id = $1', [party.id])
  expect(await register()).toMatchObject({ status: 400, errors: [{ field: 'pseudonym.rp_id' }] })
})
