import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { ask, IDENTIFY, newParty, PERSON, setUpWallet } from './harness'

const server = sharedServer()
const [party, other, answer] = await Promise.all([newParty(server), newParty(server), setUpWallet(server)])

const start = (request = IDENTIFY, by = party) => by.must('try-request', { request })
const watch = ({ ticket }, more = {}, by = party) => by.act('watch-request', { ticket, ...more })
// The client puts the HTTP status in place of the answer's own.
const stepsOf = ({ steps }) => steps.map(({ step }) => step)

test('makes a real request, follows it to its result, and deletes that', async () => {
  const trial = await start()
  expect((await watch(trial)).result.status).toBe('pending')
  await answer(trial.created)

  const seen = await watch(trial)
  expect(stepsOf(seen)).toEqual(['created', 'fetched', 'verified'])
  expect(seen.result).toMatchObject({ status: 'verified', attributes: PERSON })
  expect(seen.result).toEqual(await party.read(trial.created.id))

  await party.must('delete-request', { id: trial.created.id })
  const after = await watch(trial)
  expect([stepsOf(after).at(-1), after.result]).toEqual(['deleted', undefined])
  expect((await party.get(trial.created.id)).status).toBe(404)
})

test.each([
  ['a misspelt member', { ...IDENTIFY, redirect_url: 'x' }],
  ['a claim that is not registered', { preset: 'age_over_21' }],
  ['a query with no credential', { dcql_query: { credentials: [] } }],
  ['a body that is no object', null],
])("gives the API's own error for %s", async (_, request) => {
  const { status, code, detail, errors } = await ask(party, request)
  expect(status).toBeGreaterThanOrEqual(400)
  expect((await start(request)).problem).toEqual({ status, code, detail, errors })
})

test('shows the result of a request with a redirect only for its response code', async () => {
  const trial = await start({ ...IDENTIFY, redirect_uri: party.application.redirectUris[0] })
  const response_code = new URL((await answer(trial.created)).redirect_uri).searchParams.get('response_code')
  expect((await watch(trial)).result).toEqual({ id: trial.created.id, status: 'pending' })
  const wrong = await watch(trial, { response_code: 'wrong' })
  expect([wrong.problem.code, wrong.result]).toEqual(['invalid_response_code', undefined])
  expect((await watch(trial, { response_code })).result.attributes).toEqual(PERSON)
})

test('cannot be made to show a request that it did not make', async () => {
  const [customers, { ticket }] = await Promise.all([ask(party), start()])
  await answer(customers)
  const [{ sealed_result }] = await server.sql('SELECT sealed_result FROM verifier_request WHERE id = $1', [
    customers.id,
  ])
  for (const given of [customers.id, sealed_result, ticket.slice(0, -2), '']) {
    expect(await watch({ ticket: given })).toMatchObject({ status: 404, code: 'not_found' })
  }
  expect((await watch({ ticket }, { id: customers.id })).result.id).not.toBe(customers.id)
})

test("another Relying Party can neither watch nor delete a playground's request", async () => {
  const trial = await start()
  await answer(trial.created)
  expect((await watch(trial, {}, other)).code).toBe('not_found')
  expect((await other.act('delete-request', { id: trial.created.id })).code).toBe('not_found')
  expect((await watch(trial)).result.attributes).toEqual(PERSON)
})

test('a suspended Relying Party can neither make a request nor read a result', async () => {
  const suspended = await newParty(server)
  const trial = await start(IDENTIFY, suspended)
  await answer(trial.created)
  await server.sql("UPDATE verifier_relying_party SET state = 'suspended' WHERE id = $1", [suspended.id])
  expect((await start(IDENTIFY, suspended)).problem.code).toBe('relying_party_suspended')
  const { problem, result } = await watch(trial, {}, suspended)
  expect([problem.code, result]).toEqual(['relying_party_suspended', undefined])
})
