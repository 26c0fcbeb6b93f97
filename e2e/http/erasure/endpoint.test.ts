import { randomUUID } from 'node:crypto'
import { importJWK, jwtVerify } from 'jose'
import { Webhook } from 'standardwebhooks'
import { afterAll, describe, expect, test } from 'vitest'
import { AGE_CHECK, IDENTIFICATION, newDeveloper } from '@/e2e/support/developer'
import { requestUrlIn } from '@/e2e/support/hosted-page'
import { addRelyingParty, mdocQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource, DRIVER, DRIVING_LICENCE, MEMBER } from '@/e2e/support/source'
import { startReceiver } from '@/e2e/support/webhook-receiver'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { decline } from '@/lib/wallet/presentation/decline'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { LIBRARY_QUERY, takeOffer } from '../credentials/wallets'
import { fetchRequestObject } from '../verifier/harness'
import { agree, holderOf, JSON_ONLY, locationOf, plainBrowser, queryOf, visitErasure } from './harness'

const server = sharedServer()
const receiver = await startReceiver((response, count) => response.writeHead(count === 1 ? 500 : 204).end())
afterAll(receiver.close)
const [bank, quiet, erika, namesake, double] = await Promise.all([
  addRelyingParty(server),
  addRelyingParty(server),
  holderOf(server, 'erika'),
  holderOf(server, 'namesake'),
  holderOf(server, 'double'),
])
const { secret } = (await bank.call('POST', 'webhooks', { url: receiver.url })).body

const ERIKA = {
  given_name: 'Erika',
  family_name: 'Mustermann',
  birthdate: '1964-08-12',
  place_of_birth: { locality: 'Berlin', country: 'DE' },
}
const BY_PSEUDONYM = { rp_id: 'bank.example' }
const entityOf = ({ id }) => `${server.url}/verifier/rp/${id}`
const openOnes = async (party) =>
  (await party.call('GET', 'erasures')).body.erasures.filter(({ status }) => status === 'open')
const answer = (party, id, outcome) => party.call('POST', `erasures/${id}/outcome`, { outcome })
const errorOf = async (response) => [response.status, (await response.json()).error]
const identifications = ({ id }) =>
  server.sql('SELECT id FROM verifier_request WHERE for_erasure AND relying_party_id = $1', [id])

async function show(party, wallet, request) {
  const { id, wallet_url } = await (await party.post(request)).json()
  await agree(wallet, wallet_url)
  return party.read(id)
}

/** At the party without a webhook, where confirming does not wait. */
async function confirmed(wallet, form, callback) {
  const visit = await visitErasure(server, quiet.id, callback)
  await visit.identify(wallet, form)
  await visit.post('confirm')
  return { ...visit, erasure: (await openOnes(quiet)).at(-1) }
}

test('the entity configuration is where the registration certificate says, signed by the key of the requests', async () => {
  const request = await fetchRequestObject(await bank.ask(mdocQuery('family_name')))
  const { entity_id } = decodeJwt('registration', request.payload.verifier_info[0].data).payload
  const response = await fetch(`${entity_id}/.well-known/openid-federation`)
  expect(response.headers.get('content-type')).toBe('application/entity-statement+jwt')
  expect(response.headers.get('access-control-allow-origin')).toBe('*')

  const jwt = await response.text()
  const [key] = decodeJwt('statement', jwt).payload.jwks.keys
  const expected = { typ: 'entity-statement+jwt', issuer: entityOf(bank), subject: entityOf(bank) }
  const { payload, protectedHeader } = await jwtVerify(jwt, await importJWK(key, 'ES256'), expected)
  expect(protectedHeader).toMatchObject({ kid: key.kid, x5c: request.header.x5c })
  expect(payload.metadata.openid_credential_verifier.erasure_endpoint).toBe(`${entityOf(bank)}/erasure`)
  for (const id of [randomUUID(), 'x']) {
    expect((await fetch(`${entityOf({ id })}/.well-known/openid-federation`)).status).toBe(404)
  }
})

test('the event is signed and retried, a 2xx confirms nothing, and a late answer counts', async () => {
  const visit = await visitErasure(server, bank.id)
  await visit.identify(erika)
  expect((await visit.page()).text).toContain('Mustermann')
  expect(await openOnes(bank)).toEqual([])

  const twice = await Promise.all([1, 2].map(() => visit.post('confirm', {}, JSON_ONLY)))
  for (const response of twice) expect(await errorOf(response)).toEqual([503, 'temporarily_unavailable'])
  const [erasure, second] = await openOnes(bank)
  const credential = { format: 'dc+sd-jwt', type: 'urn:eudi:pid:1', claims: Object.keys(ERIKA).map((name) => [name]) }
  expect([erasure.subject, second]).toEqual([
    { attributes: ERIKA, credential, issuer: `${server.url}/issuer` },
    undefined,
  ])
  await expect.poll(() => receiver.calls.length, { timeout: 10_000 }).toBe(2)
  for (const { body, headers } of receiver.calls) {
    expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: 'erasure.requested', data: erasure })
  }
  expect((await visit.page()).heading).toBe('Not confirmed yet')
  expect(queryOf(await visit.post('leave'))).toEqual({ state: 's', outcome: 'pending' })

  expect((await answer(bank, erasure.id, 'erased')).body).not.toHaveProperty('subject')
  expect((await visit.report()).status).toBe(204)
  expect(locationOf(await visit.post('confirm'))).toBe(`${server.url}/wallet/erasure?state=s&outcome=erased`)
  expect(await identifications(bank)).toEqual([])
  const another = await visit.browser.send(`${visit.endpoint}?callback_url=https://b.example/`, { headers: JSON_ONLY })
  expect(await errorOf(another)).toEqual([401, 'unauthorized'])
}, 60_000)

test("a person's kept results are deleted once she is erased, and not a namesake's or those at another party", async () => {
  const withPlace = { dcql_query: mdocQuery('family_name', 'birth_date', 'place_of_birth') }
  const kept = [
    [quiet, await show(quiet, erika, { dcql_query: mdocQuery('family_name', 'birth_date') })],
    [quiet, await show(quiet, erika, withPlace)],
    [quiet, await show(quiet, double, withPlace)],
    [quiet, await show(quiet, namesake, { preset: 'identification' })],
    [bank, await show(bank, erika, { preset: 'identification' })],
  ]
  const statuses = () => Promise.all(kept.map(async ([party, { id }]) => (await party.get(id)).status))
  const first = await confirmed(erika)
  expect(await errorOf(await first.report())).toEqual([503, 'temporarily_unavailable'])
  await answer(quiet, first.erasure.id, 'ambiguous')
  expect(await statuses()).toEqual([200, 200, 200, 200, 200])
  await answer(quiet, (await confirmed(erika)).erasure.id, 'erased')
  expect(await statuses()).toEqual([404, 404, 200, 200, 200])
}, 90_000)

test('a pseudonym is erased with its results, and identifies no one afterwards', async () => {
  const register = { pseudonym: { action: 'register' } }
  const [hers, others] = [await show(quiet, erika, register), await show(quiet, namesake, register)]
  const { erasure } = await confirmed(erika, BY_PSEUDONYM)
  expect(erasure).toMatchObject({ identified_by: 'pseudonym', subject: { pseudonym_id: hers.pseudonym.id } })
  const statuses = async ({ id, pseudonym }) => [
    (await quiet.get(id)).status,
    (await quiet.call('GET', `pseudonyms/${pseudonym.id}`)).status,
  ]
  expect([await statuses(hers), await statuses(others)]).toEqual([
    [404, 404],
    [200, 200],
  ])

  const again = await visitErasure(server, quiet.id)
  expect(queryOf(await again.identify(erika, BY_PSEUDONYM))).toEqual({ problem: 'unknown_pseudonym' })
  expect(await errorOf(await again.post('confirm', {}, JSON_ONLY))).toEqual([401, 'unauthorized'])
})

test.each([
  ['not_found', 'Test Bank found nothing'],
  ['ambiguous', 'Test Bank cannot be sure that it is you'],
])('the answer %s is no success, and stands', async (outcome, heading) => {
  const { erasure, page, post, report } = await confirmed(erika)
  expect((await answer(bank, erasure.id, 'erased')).status).toBe(404)
  expect((await bank.call('GET', `erasures/${erasure.id}`)).status).toBe(404)
  const statuses = []
  for (const given of ['done', outcome, outcome, 'erased'])
    statuses.push((await answer(quiet, erasure.id, given)).status)
  expect(statuses).toEqual([400, 200, 200, 409])
  expect((await page()).heading).toBe(heading)
  expect(await errorOf(await report())).toEqual([401, 'unauthorized'])
  expect(queryOf(await post('leave'))).toMatchObject({ error: 'unauthorized' })
})

describe('the callback', () => {
  test.each([
    'javascript:alert(1)',
    'http://wallet.example/',
    'https://user:secret@wallet.example/',
    '/wallet',
    'https://wallet.example/?outcome=erased',
    `https://wallet.example/${'a'.repeat(1500)}`,
  ])('number %$, which is not safe, is refused', async (callback) => {
    const { begun, first, report } = await visitErasure(server, bank.id, callback)
    expect([first.heading, begun.headers.get('set-cookie')]).toEqual(['This link does not work', null])
    expect(await errorOf(await report())).toEqual([400, 'bad_request'])
  })

  test('of another wallet is named, and followed only on a press', async () => {
    const { first, erasure, post, endpoint } = await confirmed(erika, {}, 'https://wallet.example/back')
    expect(first.text).toContain('Cancel and go to wallet.example')
    await answer(quiet, erasure.id, 'erased')
    expect(locationOf(await post('confirm'))).toBe(`${endpoint}/step`)
    expect(locationOf(await post('leave'))).toBe('https://wallet.example/back?outcome=erased')
  })
})

test('a look stores nothing, and cancelling forgets who it was', async () => {
  const before = await identifications(bank)
  const visit = await visitErasure(server, bank.id)
  expect(visit.begun.headers.get('set-cookie')).toMatch(/Path=\/verifier\/rp\/.*HttpOnly.*SameSite=lax/i)
  expect(await identifications(bank)).toEqual(before)
  expect(await errorOf(await visit.report())).toEqual([401, 'unauthorized'])
  await visit.identify(namesake)
  expect(queryOf(await visit.post('leave'))).toMatchObject({ error: 'access_denied' })
  expect(await identifications(bank)).toEqual(before)
  expect(await errorOf(await visit.post('confirm', {}, JSON_ONLY))).toEqual([401, 'unauthorized'])
})

test('a form needs the cookie and the token of the same visit, and a fresh identification', async () => {
  const [visit, other] = [await visitErasure(server, bank.id), await visitErasure(server, bank.id)]
  await visit.identify(namesake)
  for (const step of ['identify', 'confirm', 'leave']) {
    expect(await errorOf(await visit.post(step, { token: other.token }, JSON_ONLY))).toEqual([400, 'bad_request'])
    const sent = { form: { token: visit.token }, headers: JSON_ONLY }
    expect(await errorOf(await plainBrowser().send(`${visit.endpoint}/${step}`, sent))).toEqual([401, 'unauthorized'])
    expect(await errorOf(await visit.browser.send(`${entityOf(quiet)}/erasure/${step}`, sent))).toEqual([
      401,
      'unauthorized',
    ])
  }
  await server.sql('UPDATE verifier_request SET kept_until = now() WHERE for_erasure AND relying_party_id = $1', [
    bank.id,
  ])
  expect(await errorOf(await visit.post('confirm', {}, JSON_ONLY))).toEqual([401, 'unauthorized'])
  expect(await openOnes(bank)).toEqual([])
})

test('a link that was passed on identifies no one, and there is no QR code', async () => {
  const [sender, reader] = [await visitErasure(server, bank.id), await visitErasure(server, bank.id)]
  const [hosted] = [await sender.ask(), await reader.ask()]
  expect(hosted.qrCode).toBeUndefined()
  const { redirectUri } = await agree(namesake, hosted.thisDevice)
  for (const browser of [plainBrowser(), reader.browser]) {
    expect(queryOf(await browser.send(redirectUri))).toEqual({ problem: 'unauthorized' })
  }
  expect(await hosted.progress()).toEqual({ stage: 'elsewhere' })
  for (const { post } of [sender, reader]) {
    expect(await errorOf(await post('confirm', {}, JSON_ONLY))).toEqual([401, 'unauthorized'])
  }
})

test('the wallet is asked within the registration, and told what for', async () => {
  const wide = { ...IDENTIFICATION, ticked: { pid: ['family_name', 'birthdate', 'locality'] } }
  const party = await newDeveloper(server, { intendedUses: [AGE_CHECK, wide] })
  const visit = await visitErasure(server, party.id)
  const hosted = await visit.ask()
  const { payload } = await fetchRequestObject({ request_url: requestUrlIn(hosted.thisDevice) })
  expect(payload.dcql_query.credentials[0].claims).toEqual([{ path: ['family_name'] }, { path: ['birthdate'] }])
  const request = await openRequest(erika, hosted.thisDevice)
  expect(request.view.verifier).toMatchObject({ registration: 'valid', unregisteredClaims: [] })
  for (const shown of [JSON.stringify(request.view.verifier.purpose), hosted.html]) expect(shown).toContain('erase it')
  expect(queryOf(await visit.browser.send((await decline(erika, request)).redirectUri))).toEqual({
    problem: 'access_denied',
  })
  expect((await party.post({ preset: 'age_over_18', intended_use: 'tessera:erasure' })).status).toBe(400)

  await visit.identify(erika)
  await visit.post('confirm')
  const consolePage = async () => (await party.account.browser.request(`${party.path}/erasures`)).text()
  expect(await consolePage()).toContain('Mustermann')
  const [{ id }] = await server.sql('SELECT id FROM verifier_erasure WHERE relying_party_id = $1', [party.id])
  await party.must('answer-erasure', { id, outcome: 'erased' })
  expect([(await visit.report()).status, (await consolePage()).includes('Mustermann')]).toEqual([204, false])
})

test('a registered town of birth is asked for, and a registered number if the PID has one', async () => {
  const claims = ['family_name', 'birthdate', 'place_of_birth/locality', 'personal_administrative_number']
  const custom = [{ format: 'dc+sd-jwt', type: 'urn:eudi:pid:1', claims }]
  const party = await newDeveloper(server, { intendedUses: [{ id: 'account', purpose: 'Serve you', custom }] })
  const visit = await visitErasure(server, party.id)
  const { payload } = await fetchRequestObject({ request_url: requestUrlIn((await visit.ask()).thisDevice) })
  expect(payload.dcql_query.credentials[0].claims.map(({ path }) => path.join('/'))).toEqual(claims)
  await visit.identify(double)
  expect((await visit.page()).text).toContain('Place of birth locality Ulm')
}, 60_000)

describe('a party that has registered no date of birth from the PID', () => {
  const partyWith = (ticked) =>
    newDeveloper(server, { intendedUses: [{ id: 'account', purpose: 'Serve you', ticked }] })
  const subjectsOf = async ({ api_key }) => {
    const response = await fetch(`${server.url}/verifier/v1/erasures`, {
      headers: { authorization: `Bearer ${api_key}` },
    })
    return (await response.json()).erasures.map(({ subject }) => subject)
  }
  async function erase(party, wallet, form) {
    const visit = await visitErasure(server, party.id)
    await visit.identify(wallet, form)
    const { text } = await visit.page()
    await visit.post('confirm')
    return { text, subject: (await subjectsOf(party)).at(-1) }
  }

  test('knows people by their library card or licence, and is told by which claims', async () => {
    const [source, party] = await Promise.all([
      addSource(server),
      partyWith({
        library_card: ['member_name', 'member_number'],
        driving_licence: ['family_name', 'birth_date', 'document_number', 'portrait'],
      }),
    ])
    await takeOffer(erika, await source.offer())
    await takeOffer(erika, await source.offer({ credential_configuration_id: DRIVING_LICENCE }))
    await takeOffer(namesake, await source.offer({ claims: { ...MEMBER, member_number: '4712' } }))
    const visit = await visitErasure(server, party.id)
    expect(visit.first.text.match(/Use my \w+/g)).toEqual(['Use my library', 'Use my driving'])
    expect(await errorOf(await visit.post('identify', { card: 'pid' }, JSON_ONLY))).toEqual([400, 'bad_request'])
    const { view } = await openRequest(erika, (await visit.ask({ card: 'driving_licence' })).thisDevice)
    expect(view.verifier).toMatchObject({ registration: 'valid', unregisteredClaims: [] })

    const asking = { dcql_query: { credentials: [LIBRARY_QUERY] } }
    const kept = [await show(party, erika, asking), await show(party, namesake, asking)]
    expect(await erase(party, erika, { card: 'library_card' })).toEqual({
      text: expect.stringContaining('Your library card Name Erika Mustermann Member number 4711'),
      subject: {
        attributes: MEMBER,
        credential: {
          format: 'dc+sd-jwt',
          type: 'urn:tessera:library-card:1',
          claims: [['member_name'], ['member_number']],
        },
        issuer: `${server.url}/issuer`,
      },
    })
    expect(await Promise.all(kept.map(async ({ id }) => (await party.get(id)).status))).toEqual([404, 200])

    const { subject } = await erase(party, erika, { card: 'driving_licence' })
    expect(subject.attributes).toEqual({
      family_name: DRIVER.family_name,
      birth_date: DRIVER.birth_date,
    })
  }, 90_000)

  test('knows them by name and address, or by name if their ID has no address', async () => {
    const [party, max] = await Promise.all([
      partyWith({ pid: ['given_name', 'family_name', 'street_address', 'country'] }),
      holderOf(server, 'no-address'),
    ])
    const { attributes } = (await erase(party, erika)).subject
    expect(attributes).toEqual({ given_name: 'Erika', family_name: 'Mustermann', street_address: 'Heidestraße 17' })
    expect((await erase(party, max)).subject.credential.claims).toEqual([['given_name'], ['family_name']])
  }, 90_000)

  test('has nothing to ask for if it can learn only an age, and says so', async () => {
    const { first } = await visitErasure(server, (await partyWith(AGE_CHECK.ticked)).id)
    expect(first.text).toContain('not registered to ask a wallet for anything that identifies you')
  })
})

test('a party with no claims can ask only for pseudonyms, and never sees a name through an erasure', async () => {
  const party = await newDeveloper(server, { intendedUses: [{ id: 'account', purpose: 'Keep your account' }] })
  const visit = await visitErasure(server, party.id)
  expect(visit.first).toMatchObject({
    heading: 'Please ask Test Wines directly',
    text: expect.stringContaining('help@wines.example'),
  })
  expect(await errorOf(await visit.post('identify', {}, JSON_ONLY))).toEqual([400, 'bad_request'])
  expect(await errorOf(await visit.post('identify', BY_PSEUDONYM, JSON_ONLY))).toEqual([400, 'bad_request'])
  expect((await party.post({ preset: 'age_over_18' })).status).toBe(403)
  await show(party, erika, { pseudonym: { action: 'register' } })
  expect((await visit.page()).text).toContain('Use my pseudonym')
})

test('too many identifications at once, and a suspension, make it unavailable', async () => {
  const party = await addRelyingParty(server)
  const visit = await visitErasure(server, party.id)
  await server.sql(
    `INSERT INTO verifier_request (id, relying_party_id, status, asked, steps, created_at, expires_at, kept_until, for_erasure)
     SELECT gen_random_uuid(), $1, 'pending', '{}', '{}', now(), now() + '1h', now() + '1h', true FROM generate_series(1, 1000)`,
    [party.id],
  )
  expect(await errorOf(await visit.post('identify', {}, JSON_ONLY))).toEqual([503, 'temporarily_unavailable'])
  await server.sql('DELETE FROM verifier_request WHERE relying_party_id = $1', [party.id])

  await server.sql("UPDATE verifier_relying_party SET state = 'suspended' WHERE id = $1", [party.id])
  expect(await errorOf(await visit.report())).toEqual([503, 'temporarily_unavailable'])
  expect(queryOf((await visitErasure(server, party.id)).begun)).toMatchObject({ error: 'temporarily_unavailable' })
  const foreign = await visitErasure(server, party.id, 'https://wallet.example/')
  expect(foreign.first.heading).toBe('Not possible just now')
})
