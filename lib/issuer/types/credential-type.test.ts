import { expect, test } from 'vitest'
import { describeIssues } from '@/lib/formats/parse'
import { credentialTypeSchema } from './credential-type'
import drivingLicence from './driving-licence.json'
import libraryCard from './library-card.json'

const [claim] = libraryCard.claims
const withClaim = (change) => ({ claims: [claim, { ...claim, name: 'other', ...change }] })
const withLook = (change) => ({ display: [{ ...libraryCard.display[0], ...change }] })

test('protections are off unless the file turns them on', () => {
  const protections = (on) => ({ key_attestation_required: on, pid_required: on, revoked_with_pid: on })
  expect(credentialTypeSchema.parse(libraryCard)).toMatchObject(protections(false))
  expect(credentialTypeSchema.parse(drivingLicence)).toMatchObject(protections(true))
})

test.each([
  ['another version', { version: 2 }, 'version'],
  ['a misspelt member', { pid_requierd: true }, 'pid_requierd'],
  ['capitals in its id', { id: 'Card' }, 'id: must be lower-case'],
  ["the PID's id", { id: 'pid' }, 'id: is reserved'],
  ['no display', { display: [] }, 'display'],
  ['a bad locale', withLook({ locale: 'English' }), 'must be a language tag'],
  ['a bad colour', withLook({ text_color: 'red' }), 'must be a colour'],
  ['a name of two lines', withLook({ name: 'a\nb' }), 'must be one line'],
  ['no format', { formats: {} }, 'formats: must name'],
  ["the PID's vct", { formats: { 'dc+sd-jwt': { vct: 'urn:eudi:pid:1' } } }, 'must not be a PID type'],
  [
    "the PID's doctype",
    { formats: { mso_mdoc: { doctype: 'eu.europa.ec.eudi.pid.1', namespace: 'n' } } },
    'must not be a PID type',
  ],
  ['a reserved claim', withClaim({ name: 'cnf' }), 'claims.1.name: is reserved'],
  ['a space in a claim', withClaim({ name: 'a b' }), 'claims.1.name: must be lower-case'],
  ['an unknown kind of value', withClaim({ type: 'float' }), 'claims.1.type'],
  ['a claim twice', withClaim({ name: claim.name }), 'must not name a claim twice'],
  ['no mandatory claim', { claims: [{ ...claim, mandatory: false }] }, 'must have a mandatory claim'],
  ['an optional claim to match', withClaim({ mandatory: false, matches_pid: 'given_name' }), 'must be mandatory'],
  ['a claim to match but no PID', withClaim({ matches_pid: 'given_name' }), 'pid_required: must be true exactly'],
  ['a PID but nothing to match', { pid_required: true }, 'pid_required: must be true exactly'],
  ['a fall with a PID that it does not need', { revoked_with_pid: true }, 'revoked_with_pid: needs pid_required'],
  ['no days of validity', { validity_days: 0 }, 'validity_days'],
])('a type with %s is refused', (_, change, message) => {
  expect(describeIssues(credentialTypeSchema.safeParse({ ...libraryCard, ...change }).error)).toContain(message)
})
