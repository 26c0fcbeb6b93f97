import { expect, test } from 'vitest'
import { CATALOGUE, PID_ENTRY, queryForTicked } from '@/lib/protocol/credential-catalogue'
import { dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { choicesFor, isRegistered } from './choices'
import { formatsOf, tickedQuery } from './ticked-query'

const card = CATALOGUE.find(({ id }) => id === 'library_card')
const ticks = (entry, claims, optional = [], formats = formatsOf(entry)) => ({ entry, claims, optional, formats })
const valid = (...all) => dcqlQuerySchema.parse(tickedQuery(all))

test('plain ticks ask for each credential in any of the chosen formats', () => {
  const both = [ticks(PID_ENTRY, ['birthdate']), ticks(card, ['member_name'])]
  expect(valid(...both)).toEqual(queryForTicked(both))
  expect(valid(ticks(PID_ENTRY, ['birthdate'], [], ['mso_mdoc']))).toEqual({
    credentials: [queryForTicked(both).credentials[1]],
  })
})

test('optional claims become claim sets, the fullest first', () => {
  const { credentials } = valid(ticks(PID_ENTRY, ['given_name', 'locality', 'country'], ['locality', 'country']))
  for (const { claim_sets } of credentials) {
    expect(claim_sets).toEqual([
      ['given_name', 'locality', 'country'],
      ['given_name', 'locality'],
      ['given_name', 'country'],
      ['given_name'],
    ])
  }
})

test('any number of optional claims makes a valid query, in which the required ones are enough', () => {
  const [required, ...names] = PID_ENTRY.claims.map(({ name }) => name)
  for (let count = 1; count <= names.length; count++) {
    const optional = names.slice(0, count)
    const [{ claim_sets }] = valid(ticks(PID_ENTRY, [required, ...optional], optional)).credentials
    expect([claim_sets[0], claim_sets.at(-1)]).toEqual([[required, ...optional], [required]])
  }
})

test('a credential with only optional claims may be left out, unless nothing else is asked', () => {
  const extra = ticks(card, ['member_name'], ['member_name'])
  expect(valid(ticks(PID_ENTRY, ['age_over_18']), extra).credential_sets[1]).toEqual({
    options: [['library_card_sd_jwt']],
    required: false,
  })
  expect(valid(extra).credential_sets).toBeUndefined()
})

test("a party's own types and claims can be ticked, in the formats that have them", () => {
  const credentials = [
    {
      format: 'dc+sd-jwt',
      meta: { vct_values: ['urn:eudi:pid:1'] },
      claim: [{ path: ['given_name'] }, { path: ['email'] }],
    },
    { format: 'dc+sd-jwt', meta: { vct_values: ['urn:club:1'] }, claim: [{ path: ['teams', null] }] },
  ]
  const uses = [{ id: 'club', credentials }]
  const entries = choicesFor(uses)
  const [pid, club] = [entries[0], entries.at(-1)]
  expect(pid.claims.slice(PID_ENTRY.claims.length).map(({ label }) => label)).toEqual(['email'])

  const query = valid(ticks(pid, ['given_name', pid.claims.at(-1).name]), ticks(club, [club.claims[0].name]))
  expect(registeredFor(query)).toEqual(credentials)
  expect(isRegistered(query, uses)).toBe(true)
})

test('a query is not registered if it takes two uses to cover it', () => {
  const uses = ['given_name', 'birthdate'].map((id) => ({
    id,
    credentials: registeredFor(valid(ticks(PID_ENTRY, [id]))),
  }))
  expect(isRegistered(valid(ticks(PID_ENTRY, ['birthdate'])), uses)).toBe(true)
  expect(isRegistered(valid(ticks(PID_ENTRY, ['given_name', 'birthdate'])), uses)).toBe(false)
})
