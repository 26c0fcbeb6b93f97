import { expect, test } from 'vitest'
import { claimsSchemaOf } from './claim-values'

const parse = (type, claims) =>
  claimsSchemaOf({
    claims: [{ name: 'value', type, mandatory: true }],
    formats: { mso_mdoc: { namespace: 'ns' } },
  }).safeParse(claims)

test.each([
  ['date', '1975-00-00', '1975-00-00'],
  ['bytes', '+/8=', '-_8'],
  ['json', [{ a: null }], [{ a: null }]],
])('the %s %j is taken', (type, value, taken) => {
  expect(parse(type, { value }).data).toEqual({ value: taken })
})

test("an mdoc's claims may come under its namespace", () => {
  expect(parse('integer', { ns: { value: 1 } }).data).toEqual({ value: 1 })
})

test.each([
  ['half a character', 'text', '\ud800', 'well-formed'],
  ['29 February of a common year', 'date', '2023-02-29', 'must be a date'],
  ['a fraction', 'integer', 1.5, 'int'],
  ['text that is no base64', 'bytes', 'a b', 'base64'],
  ['a member that SD-JWT reserves', 'json', { a: { _sd: [] } }, 'no member named'],
  ['seven levels', 'json', [[[[[[[1]]]]]]], 'at most 6 levels'],
  ['too much', 'bytes', 'A'.repeat(100_000), 'at most 100000 bytes'],
])('%s is refused', (_, type, value, message) => {
  expect(parse(type, { value }).error.issues[0].message).toContain(message)
})
