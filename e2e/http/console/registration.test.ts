import { randomUUID } from 'node:crypto'
import { expect, test } from 'vitest'
import { AGE_CHECK, application, registerParty } from '../../support/developer'
import { mailTo } from '../../support/portal-client'
import { addRelyingParty, mdocQuery, sdJwtQuery } from '../../support/relying-party'
import { sharedServer } from '../../support/shared-server'
import { actFreshly, atOnce, eventually, exportOf, newAccount, tally } from '../portal/accounts'
import { decide, newParty, outcomeOf, pageOf, registrationShown, staffPage } from './harness'

const server = sharedServer()

test('in demo mode a new party may at once ask for what it ticked, in either format, and for no more', async () => {
  const diploma = { format: 'dc+sd-jwt', type: 'urn:example:diploma', claims: ['degree/title'] }
  const party = await newParty(server, {
    intendedUses: [AGE_CHECK, { id: 'job', purpose: 'Hire you', custom: [diploma] }],
  })
  const ofDiploma = (path) => ({
    credentials: [{ id: 'd', format: diploma.format, meta: { vct_values: [diploma.type] }, claims: [{ path }] }],
  })
  const queries = [
    mdocQuery('age_over_18'),
    ofDiploma(['degree', 'title']),
    sdJwtQuery(['birthdate']),
    ofDiploma(['degree']),
  ]
  expect(await Promise.all(queries.map((dcql_query) => outcomeOf(party, { dcql_query })))).toEqual([
    201,
    201,
    'claims_not_registered',
    'claims_not_registered',
  ])
  expect(await outcomeOf(party, { redirect_uri: 'https://wines.example/return?order=1' })).toBe(201)
  expect(await outcomeOf(party, { redirect_uri: 'https://wines.example/other' })).toBe('invalid_request')
})

test('in demo mode a change is in force at once, in the certificate too', async () => {
  const party = await newParty(server)
  const changed = application({ name: 'Renamed Wines', redirectUris: ['https://new.example/back'] })
  expect(await party.must('amend-party', { application: changed })).toMatchObject({ in_force: true })
  expect(await outcomeOf(party, { redirect_uri: 'https://new.example/back' })).toBe(201)
  expect(await outcomeOf(party, { redirect_uri: 'https://wines.example/return' })).toBe('invalid_request')
  expect((await registrationShown(server, party)).name).toBe('Renamed Wines')
})

test('a refusal names the field and the fix, and changes nothing', async () => {
  const party = await newParty(server)
  const answer = await party.act('amend-party', { application: application({ name: 'Other', domains: ['a.example'] }) })
  expect(answer).toMatchObject({
    status: 400,
    code: 'off_domain',
    field: 'url',
    detail: expect.stringContaining('Domains'),
  })
  expect((await exportOf(party.account)).relying_parties[0].application.name).toBe(party.name)
})

test('garbage in any field of an application is refused without a fault', async () => {
  const { browser } = await newAccount(server)
  const garbage = ['a\u0000b', 'a\ud800', 'x'.repeat(10_000), 1e308, null, [null], { constructor: 1 }]
  const spoilt = (whole) =>
    Object.keys(whole).flatMap((field) => garbage.map((value) => ({ ...whole, [field]: value })))
  const inputs = [
    ...garbage,
    ...spoilt(application()),
    ...spoilt(AGE_CHECK).map((use) => application({ intendedUses: [use] })),
  ]
  const answers = await Promise.all(inputs.map((given) => browser.act('register-party', { application: given })))
  expect(answers.filter(({ status, detail }) => status !== 400 || detail.includes('undefined'))).toEqual([])
})

test('an account gets ten parties, however many it asks for at once', async () => {
  const { browser } = await newAccount(server)
  const answers = await atOnce(12, () => browser.act('register-party', { application: application() }))
  expect(tally(answers)).toEqual({ ok: 10, too_many_parties: 2 })
})

test('hostile text stays text in the console, on the staff pages, in mail and in the export', async () => {
  const hostile = `<img src=x onerror=alert(1)>'{name}' %_${randomUUID().slice(0, 8)}`
  const party = await newParty(server, {
    name: hostile,
    legalName: hostile,
    supervisoryAuthority: { name: hostile, country: 'DE', phone: '+4930123456' },
    intendedUses: [
      { ...AGE_CHECK, purpose: hostile, custom: [{ format: 'mso_mdoc', type: hostile, claims: [hostile] }] },
    ],
  })
  await party.must('create-key', { key_name: hostile })
  const staff = await newAccount(server, { role: 'support' })
  await decide(server, staff, 'suspend', party, { explanation: hostile })

  const search = (q) => pageOf(staff, `/portal/staff/relying-parties?${new URLSearchParams({ q })}`)
  const own = ['/portal/developer', party.path, `${party.path}/keys`, `${party.path}/settings`]
  const pages = [...own.map((path) => pageOf(party.account, path)), staffPage(staff, party), search(hostile.slice(-10))]
  for (const page of await Promise.all(pages)) {
    expect(page).toContain('&lt;img src=x onerror=alert(1)&gt;')
    expect(page).not.toContain('<img src=x')
  }
  expect(await search(`<img%${hostile.slice(-8)}`)).not.toContain(party.id)
  expect(await search('\0')).toContain('No Relying Party matches.</p>')
  expect((await mailTo(server.url, party.account.email, /suspended/)).text).toContain(
    `“${hostile}”, for this reason:\n\n${hostile}`,
  )
  expect((await exportOf(party.account)).relying_parties[0].application.name).toBe(hostile)
})

test('a suspension stops the key, outlasts an edit and bars deletion, until staff lift it', async () => {
  const [party, staff] = await Promise.all([newParty(server), newAccount(server, { role: 'support' })])
  expect(await decide(server, staff, 'suspend', party, { explanation: ' ' })).toMatchObject({ field: 'explanation' })
  expect(await outcomeOf(party)).toBe(201)
  await decide(server, staff, 'suspend', party, { explanation: 'Asks for too much' })
  await party.must('amend-party', { application: application({ legalName: 'Another Ltd' }) })
  expect(await outcomeOf(party)).toBe('relying_party_suspended')
  expect(await pageOf(party.account, party.path)).toContain('Asks for too much')
  expect((await party.act('delete-party', { party_name: party.name })).code).toBe('party_suspended')
  expect((await decide(server, staff, 'suspend', party, { explanation: 'Again' })).code).toBe('wrong_state')

  await decide(server, staff, 'reinstate', party)
  expect(await outcomeOf(party)).toBe(201)
  await mailTo(server.url, party.account.email, /reinstated/)
  const entries = await server.sql(
    "SELECT action, subject, details FROM account_audit_entry WHERE actor = $1 AND action LIKE '%ed_party' AND action <> 'viewed_party' ORDER BY id",
    [staff.auditId],
  )
  const about = { subject: party.account.auditId, details: { relying_party: party.id } }
  expect(entries).toEqual([
    { action: 'suspended_party', ...about },
    { action: 'reinstated_party', ...about },
  ])
})

test('staff do not decide about a party of their own', async () => {
  const staff = await newAccount(server, { role: 'admin' })
  const party = await registerParty(server, staff)
  await server.cli('rp', 'suspend', party.id, '--reason', 'A test')
  expect((await decide(server, staff, 'reinstate', party)).code).toBe('own_party')
})

test('the commands list, suspend, reinstate and remove a party that the operator added', async () => {
  const party = await addRelyingParty(server)
  const becomes = (outcome) => eventually(async () => expect(await outcomeOf(party)).toBe(outcome))
  expect(await server.cli('rp', 'suspend', party.id)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--reason'),
  })
  await server.cli('rp', 'suspend', party.id, '--reason', 'A test')
  await becomes('relying_party_suspended')
  const listed = JSON.parse((await server.cli('rp', 'list')).stdout)
  expect(listed).toContainEqual({ id: party.id, name: party.name, url: party.url, state: 'suspended' })
  await server.cli('rp', 'reinstate', party.id)
  await becomes(201)
  await server.cli('rp', 'remove', party.id, '--reason', 'A test')
  await becomes('unauthorized')
  expect(await server.cli('rp', 'reinstate', 'nobody')).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no such'),
  })
}, 120_000)

test('an account with a party exports it without secrets, and is purged only after deleting it', async () => {
  const party = await newParty(server)
  const { account } = party
  expect(await outcomeOf(party)).toBe(201)
  const data = await exportOf(account)
  expect(data.relying_parties).toMatchObject([
    { id: party.id, state: 'approved', domains: [{ name: 'wines.example' }], api_keys: [{ name: 'First key' }] },
  ])
  expect(JSON.stringify(data)).not.toContain(party.api_key)

  const purge = () => actFreshly(server, account, 'purge-account', { email: account.email })
  expect((await purge()).code).toBe('owns_parties')
  expect(await party.act('delete-party', { party_name: 'Other' })).toMatchObject({
    code: 'wrong_name',
    field: 'party_name',
  })
  await party.must('delete-party', { party_name: party.name })
  expect(await outcomeOf(party)).toBe('unauthorized')
  expect((await account.browser.request(party.path)).status).toBe(404)
  expect((await purge()).status).toBe(200)
})

test('the first request that the overview suggests is one that the party may make', async () => {
  const party = await newParty(server, { intendedUses: [{ ...AGE_CHECK, ticked: { pid: ['age_over_16'] } }] })
  const [, body] = /-d &#x27;(.+?)&#x27;/.exec((await pageOf(party.account, party.path)).replace(/<[^>]*>/g, ''))
  expect((await party.post(JSON.parse(body.replaceAll('&quot;', '"')))).status).toBe(201)
})
