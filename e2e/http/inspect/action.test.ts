import { afterAll, beforeAll, expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { issuePid, STATUS_INDEX, serveStatusLists } from '@/e2e/support/test-issuer'
import { makeSamples } from '@/lib/protocol/inspect/testing/samples'
import { newAccount } from '../portal/accounts'

const server = sharedServer()
const { ca, signer, holder } = await makeSamples()
const lists = await serveStatusLists({ good: signer })
afterAll(lists.close)

let account
beforeAll(async () => {
  account = await newAccount(server)
})

const claims = { family_name: 'Inspektorowicz' }
const issue = (format, status) => issuePid(format, signer, { claims, holderKey: holder.publicJwk, status })
const inspect = (content, more) =>
  account.browser.act('inspect-credential', { content: btoa(content), trust: [btoa(ca.pem)], ...more })
const statusChecks = ({ report }) => report.credentials.map(({ checks }) => checks.find(({ id }) => id === 'status'))

test.each(['dc+sd-jwt', 'mso_mdoc'])('the status of an %s is fetched only when asked for', async (format) => {
  const token = await issue(format, lists.entry('good', STATUS_INDEX.suspended))
  expect((await inspect(token)).report.valid).toBe(true)
  expect(statusChecks(await inspect(token, { status: true }))).toMatchObject([{ result: 'failed', code: 'suspended' }])
  expect(server.output()).not.toContain(claims.family_name)
  expect(server.output()).not.toContain(token.slice(-60))
})

test('one inspection calls only a few addresses', async () => {
  const tokens = await Promise.all([1, 2, 3, 4, 5].map((name) => issue('dc+sd-jwt', lists.entry(name, 0))))
  const reasons = statusChecks(await inspect(JSON.stringify(tokens), { status: true })).map(({ reason }) => reason)
  expect(reasons.filter((reason) => reason.includes('answered 503'))).toHaveLength(4)
  expect(reasons.filter((reason) => reason.includes('At most 4'))).toHaveLength(1)
})

test.each([
  ['trust', [btoa('see attachment')]],
  ['at', 'soon'],
  ['transcript', 'not hex!'],
])('a bad %s is put down to its field', async (field, value) => {
  expect((await inspect('', { [field]: value })).problem).toEqual({ field, message: expect.any(String) })
})
