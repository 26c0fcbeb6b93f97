import { expect, test } from 'vitest'
import { CREDENTIAL_STATES, canHappen, credentialState } from './credential-lifecycle'

const validFrom = new Date('2030-01-10T00:00:00Z')
const validUntil = new Date('2030-01-20T00:00:00Z')
const plus = (date, seconds) => new Date(date.getTime() + seconds * 1000)

const statesFor = (event, isPid = false) => CREDENTIAL_STATES.filter((state) => canHappen(event, state, { isPid }))

test('nothing happens to what has expired or been revoked, and only a suspension can be lifted', () => {
  expect(statesFor('revoke')).toEqual(['issued', 'valid', 'suspended'])
  expect(statesFor('suspend')).toEqual(['issued', 'valid', 'suspended'])
  expect(statesFor('unsuspend')).toEqual(['suspended'])
})

test('a PID can be revoked but never suspended', () => {
  expect([statesFor('revoke', true), statesFor('suspend', true)]).toEqual([statesFor('revoke'), []])
})

test.each([
  ['valid', ['issued', 'valid', 'valid', 'expired']],
  ['suspended', ['suspended', 'suspended', 'suspended', 'expired']],
  ['revoked', ['revoked', 'revoked', 'revoked', 'revoked']],
])('the status %s gives, around its start and its end, %j', (status, states) => {
  const moments = [plus(validFrom, -1), validFrom, plus(validUntil, -1), validUntil]
  expect(moments.map((now) => credentialState({ status, validFrom, validUntil }, now))).toEqual(states)
})

test('leeway widens the validity at both ends', () => {
  const moments = [plus(validFrom, -61), plus(validFrom, -60), plus(validUntil, 59), plus(validUntil, 60)]
  const states = moments.map((now) => credentialState({ status: 'valid', validFrom, validUntil }, now, 60))
  expect(states).toEqual(['issued', 'valid', 'valid', 'expired'])
})

test('a credential without dates is valid', () => {
  expect(credentialState({ status: 'valid' }, validUntil)).toBe('valid')
})
