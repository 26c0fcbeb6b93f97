import { expect, test } from 'vitest'
import { openHostedPage } from '@/e2e/support/hosted-page'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { codeIn, endRequest, logOf, requestUriOf, setUpParties } from './harness'

const server = sharedServer()
const { bank, open } = await setUpParties(server)
const redirect_uri = 'https://bank.example/'
const NOTHING_SEALED = { sealed_question: null, sealed_result: null, response_code_digest: null, page_id: null }
const stepsOf = async (id) => (await logOf(server, id)).steps.map(({ step }) => step)
const minutesUntil = (time) => Math.round((Date.parse(time) - Date.now()) / 60_000)

test('a result is kept for 15 minutes from when it can be read, and says so', async () => {
  const [polled, redirected] = [await open(), await open('dc+sd-jwt', { redirect_uri })]
  await polled.answer()
  const code = codeIn((await redirected.answer()).body.redirect_uri)
  expect([await polled.read(), await redirected.read(code)].map(({ kept_until }) => minutesUntil(kept_until))).toEqual([
    15, 15,
  ])
})

test('then it is deleted, and its log entry stays', async () => {
  const { id, answer, read } = await open()
  await answer()
  await endRequest(server, id, 16)
  expect((await read()).code).toBe('not_found')
  await expect
    .poll(() => logOf(server, id), { timeout: 15_000 })
    .toMatchObject({ ...NOTHING_SEALED, status: 'verified' })
})

test('an answer whose code never comes back is deleted when the request ends', async () => {
  const { id, answer } = await open('dc+sd-jwt', { redirect_uri })
  await answer()
  await endRequest(server, id)
  await expect
    .poll(() => logOf(server, id), { timeout: 15_000 })
    .toMatchObject({ status: 'expired', sealed_result: null })
})

test('a result can be deleted at once', async () => {
  const { id, answer, read } = await open()
  await answer()
  expect((await bank.call('DELETE', `requests/${id}`)).status).toBe(204)
  expect(await logOf(server, id)).toMatchObject(NOTHING_SEALED)
  expect([(await read()).code, (await bank.call('DELETE', `requests/${id}`)).status]).toEqual(['not_found', 404])
  expect(await stepsOf(id)).toEqual(['created', 'fetched', 'verified', 'deleted'])
})

test('deleting an open request closes every way in', async () => {
  const request = await open()
  await openHostedPage(request.hosted_url)
  await bank.call('DELETE', `requests/${request.id}`)

  expect([(await request.answer()).status, (await fetch(requestUriOf(request))).status]).toEqual([400, 404])
  expect((await openHostedPage(request.hosted_url)).heading).toBe('This request has ended')
  expect(await server.sql('SELECT id FROM verifier_exchange WHERE request_id = $1', [request.id])).toEqual([])
})

test('the log names the check that failed and the claims asked for, and no value', async () => {
  const dcql_query = sdJwtQuery(['family_name'])
  dcql_query.credentials[0].claims[0].values = ['Gabler']
  const { id, answer } = await open('dc+sd-jwt', { dcql_query })
  await answer()
  const entry = await logOf(server, id)

  expect(entry.steps.at(-1)).toMatchObject({
    step: 'failed',
    way: 'link',
    code: 'query_not_met',
    message: expect.stringContaining('"pid"'),
  })
  expect(JSON.parse(entry.asked).credentials[0].claims).toEqual([['family_name']])
  expect(JSON.stringify(entry)).not.toMatch(/Gabler|Mustermann/)
})

test('strangers cannot grow a log entry without bound, nor crowd out its outcome', async () => {
  const request = await open()
  await Promise.all(
    Array.from({ length: 40 }, () => Promise.all([request.post({ response: 'a' }), fetch(requestUriOf(request))])),
  )
  await request.answer()
  expect(await stepsOf(request.id)).toEqual(['created', 'fetched', ...Array(28).fill('response_refused'), 'verified'])
})
