import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource, DRIVER, DRIVING_LICENCE, LIBRARY_CARD, MEMBER, newSubject } from '@/e2e/support/source'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { atOnce } from '../portal/accounts'

const server = sharedServer()
const [library, register] = await Promise.all([
  addSource(server, '--type', 'library_card'),
  addSource(server, '--pids-of', 'specimen'),
])

const offerBody = (change) => ({
  credential_configuration_id: LIBRARY_CARD,
  subject: newSubject(),
  claims: MEMBER,
  ...change,
})
const problem = (status, code, detail) => ({ status, code, detail: expect.stringContaining(detail) })
const licence = { credential_configuration_id: DRIVING_LICENCE, claims: DRIVER }

test('source add prints a key that is neither stored nor listed', async () => {
  const { stdout } = await server.cli('source', 'list')
  expect(JSON.parse(stdout)).toContainEqual({
    id: library.id,
    name: 'Test Library',
    types: ['library_card'],
    pids_of: null,
  })
  expect(JSON.stringify(await server.sql('SELECT * FROM issuer_source'))).not.toContain(library.api_key)
})

test.concurrent.each([
  [[], '--name is required'],
  [['--name', 'N', '--type', 'passport'], 'There is no type "passport"'],
  [['--name', 'N', '--pids-of', 'other'], '--pids-of must be specimen'],
])('source add %j is refused', async (options, message) => {
  const { code, stderr } = await server.cli('source', 'add', ...options)
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining(message)])
})

test.each([
  ['POST', 'offers'],
  ['POST', 'events'],
  ['PUT', 'offers/any/claims'],
])('%s %s needs a known key, and says so in problem details', async (method, path) => {
  const response = await fetch(`${server.url}/issuer/v1/${path}`, { method })
  expect([response.status, response.headers.get('content-type')]).toEqual([401, 'application/problem+json'])
  expect(await library.call(method, path, {}, { authorization: 'Bearer unknown' })).toMatchObject(
    problem(401, 'unauthorized', 'not known'),
  )
})

test('an offer is a link for any wallet and one for ours', async () => {
  expect(await library.call('POST', 'offers', offerBody())).toEqual({
    status: 201,
    id: expect.any(String),
    offer_url: expect.stringMatching(/^openid-credential-offer:\/\//),
    wallet_url: expect.stringContaining(`${server.url}/wallet#link=openid-credential-offer`),
    expires_at: expect.any(String),
  })
})

test.each([
  ['no subject', { subject: undefined }, 'subject'],
  ['an unknown type', { credential_configuration_id: 'passport' }, 'credential_configuration_id: must be one of'],
  ['a mandatory claim missing', { claims: { member_name: 'E' } }, 'claims.member_number'],
  ['a number for text', { claims: { ...MEMBER, member_number: 1 } }, 'claims.member_number'],
  ['an unknown claim', { claims: { ...MEMBER, shoe_size: '9' } }, 'shoe_size'],
  ['a misspelt member', { txcode: '1234' }, 'txcode'],
  ['a short transaction code', { tx_code: '1' }, 'tx_code'],
  ['a transaction code for the other grant', { tx_code: '1234', grant: 'authorization_code' }, 'tx_code: it goes'],
  ['a start too far ahead', { valid_from: daysFromNow(31).toISOString() }, 'valid_from: must be within'],
  ['an end in the past', { valid_until: '2020-01-01' }, 'valid_until: must be later'],
  ["an end beyond the type's", { valid_until: daysFromNow(400).toISOString() }, 'at most 365 days'],
  ['a life of one second', { expires_in: 1 }, 'expires_in'],
  ['a day that does not exist', { ...licence, claims: { ...DRIVER, birth_date: '1964-02-30' } }, 'claims.birth_date'],
  ['a grant that would skip the PID', { ...licence, grant: 'pre-authorized_code' }, 'grant: this type needs a PID'],
])('an offer with %s is refused', async (_, change, detail) => {
  expect(await register.call('POST', 'offers', offerBody(change))).toMatchObject(
    problem(400, 'invalid_request', detail),
  )
})

test.each([
  ['an unknown name', { event: 'lost' }, 'event'],
  ['a misspelt member', { event: 'revoked', configuration_id: LIBRARY_CARD }, 'configuration_id'],
  ['a reason for a suspension', { event: 'suspended', reason: 'order' }, 'reason: goes with'],
  ['claims without a type', { event: 'updated', claims: MEMBER }, 'claims: go with'],
])('an event with %s is refused', async (_, body, detail) => {
  expect(await library.call('POST', 'events', { subject: 's', ...body })).toMatchObject(
    problem(400, 'invalid_request', detail),
  )
})

test('a source uses only its own types', async () => {
  const refused = problem(403, 'type_not_allowed', `only ${LIBRARY_CARD}`)
  const event = { subject: 'nobody', event: 'revoked', credential_configuration_id: 'pid_sd_jwt' }
  expect(await library.call('POST', 'offers', offerBody(licence))).toMatchObject(refused)
  expect(await library.call('POST', 'events', event)).toMatchObject(refused)
})

test('a source reaches only its own subjects and offers', async () => {
  const { id, subject } = await library.offer({ deferred: true })
  expect(await register.event({ subject, event: 'deceased' })).toEqual({ affected: 0 })
  expect(await register.call('PUT', `offers/${id}/claims`, { claims: MEMBER })).toMatchObject({ code: 'not_found' })
  expect(await library.event({ subject, event: 'deceased' })).toEqual({ affected: 1 })
})

test('a PID can be neither offered nor suspended', async () => {
  const pid = { subject: 'nobody', credential_configuration_id: 'pid_mdoc' }
  expect(await register.call('POST', 'offers', pid)).toMatchObject(problem(403, 'type_not_allowed', 'identification'))
  expect(await register.call('POST', 'events', { ...pid, event: 'suspended' })).toMatchObject({
    code: 'not_suspendable',
  })
})

test('an event that names a type spares the others, and its repeat changes nothing', async () => {
  const { subject } = await register.offer()
  await register.offer({ subject, ...licence })
  const event = { subject, event: 'revoked', credential_configuration_id: LIBRARY_CARD }
  expect([await register.event(event), await register.event(event)]).toEqual([{ affected: 1 }, { affected: 0 }])
  expect(await register.event({ subject, event: 'revoked' })).toEqual({ affected: 1 })
})

test('an update with faulty claims revokes nothing', async () => {
  const { subject } = await library.offer()
  const update = { subject, event: 'updated', credential_configuration_id: LIBRARY_CARD, claims: {} }
  expect(await library.call('POST', 'events', update)).toMatchObject(
    problem(400, 'invalid_request', 'claims.member_name'),
  )
  expect(await library.event({ subject, event: 'revoked' })).toEqual({ affected: 1 })
})

test('ten requests at once under one Idempotency-Key make one offer', async () => {
  const body = offerBody()
  const answers = await atOnce(10, () => library.call('POST', 'offers', body, { 'idempotency-key': body.subject }))
  expect(answers).toEqual(Array(10).fill({ ...answers[0], status: 201 }))
  expect(await library.event({ subject: body.subject, event: 'revoked' })).toEqual({ affected: 1 })
})

test('a late repeat of a suspension does not undo its lifting', async () => {
  const { subject } = await library.offer()
  const suspend = () => library.call('POST', 'events', { subject, event: 'suspended' }, { 'idempotency-key': subject })
  await suspend()
  await library.event({ subject, event: 'unsuspended' })
  expect(await suspend()).toEqual({ status: 200, affected: 1 })
  expect(await library.event({ subject, event: 'unsuspended' })).toEqual({ affected: 0 })
})

test('an Idempotency-Key serves one request of one source, and a refusal does not use it up', async () => {
  const headers = { 'idempotency-key': newSubject() }
  const post = async (source, change) => (await source.call('POST', 'offers', offerBody(change), headers)).status
  expect([await post(library, { claims: {} }), await post(library), await post(library), await post(register)]).toEqual(
    [400, 201, 422, 201],
  )
})
