import { beforeAll, describe, expect, test } from 'vitest'
import { DAY, midnight } from '../../support/foreign/jwt'
import { isUnderIssuersAnchor, readCopies, readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { maintainedStatus } from '../../support/foreign/status-server'
import { expectRefusal } from './refusals'

const { server, issuer, withCode, withTokens } = setUpIssuer()

const distinct = (values) => new Set(values).size
const firstCopy = (answer) => readCopy(answer.body.credentials[0].credential)

describe.each(['pid_sd_jwt', 'pid_mdoc'])('a batch of %s', (id) => {
  let keys
  let copies

  beforeAll(async () => {
    const batch = await (await withTokens()).batch(id)
    keys = batch.keys
    copies = await readCopies(batch.credentials)
  })

  test('has ten copies, each bound to one of the attested keys', () => {
    expect(copies).toHaveLength(10)
    expect(copies.map(({ key }) => key)).toEqual(expect.arrayContaining(keys.map(({ jwk }) => jwk)))
  })

  test('says the same in every copy', () => {
    expect(copies.map(({ attributes }) => attributes)).toEqual(Array(10).fill(copies[0].attributes))
  })

  test('uses no salt twice, and none under 128 bits', () => {
    const salts = copies.flatMap((copy) => copy.salts)
    expect(distinct(salts)).toBe(salts.length)
    expect(Math.min(...salts.map((salt) => Buffer.from(salt, 'base64url').length))).toBeGreaterThanOrEqual(16)
  })

  test('has status indices that are all different and far apart', () => {
    const indices = copies.map(({ status }) => status.idx)
    expect(distinct(indices)).toBe(10)
    expect(Math.max(...indices) - Math.min(...indices)).toBeGreaterThan(1000)
  })

  test('is valid for thirty whole days from midnight UTC', () => {
    expect(copies.map(({ times }) => times)).toEqual(
      Array(10).fill({ signed: midnight(), from: midnight(), until: midnight(30) }),
    )
  })

  test('is signed under a trusted certificate that covers the rounded times', async () => {
    const [{ certificate, times }] = copies
    expect(await isUnderIssuersAnchor(server.url, certificate)).toBe(true)
    expect(Date.parse(certificate.validFrom)).toBeLessThanOrEqual(times.signed * 1000)
    expect(Date.parse(certificate.validTo)).toBeGreaterThanOrEqual(times.until * 1000)
  })
})

test('an SD-JWT VC names its type and issuer, and shows no attribute undisclosed', async () => {
  const { header, payload, certificate } = await firstCopy(await (await withTokens()).requestCredentials())
  expect(header).toEqual({ alg: 'ES256', typ: 'dc+sd-jwt', x5c: [expect.any(String)] })
  expect(payload).toMatchObject({ iss: issuer, vct: 'urn:eudi:pid:1', _sd_alg: 'sha-256' })
  expect(Object.keys(payload).sort()).toEqual(['_sd', '_sd_alg', 'cnf', 'exp', 'iat', 'iss', 'nbf', 'status', 'vct'])
  expect(certificate.subjectAltName).toContain(`URI:${issuer}`)
})

test('an mdoc names its type, has times as tag 0 in whole seconds, and a document signer', async () => {
  const { header, payload, certificate } = await readCopy(
    (await (await withTokens()).batch('pid_mdoc', 1)).credentials[0],
  )
  const time = { tag: 0, value: expect.stringMatching(/^\d{4}-\d\d-\d\dT00:00:00Z$/) }
  expect(header[1]).toBe(-7)
  expect(payload).toMatchObject({ version: '1.0', digestAlgorithm: 'SHA-256', docType: 'eu.europa.ec.eudi.pid.1' })
  expect(payload.validityInfo).toEqual({ signed: time, validFrom: time, validUntil: time })
  expect(certificate.keyUsage).toContain('1.0.18013.5.1.2')
})

describe.each([
  ['wallet attestation', 'attestation', 'client_status'],
  ['DPoP key attestation', 'dpopAttestation', 'key_storage_status'],
  ['key attestation', 'keyAttestation', 'key_storage_status'],
])('the status period of the %s', (_name, member, claim) => {
  const endingAt = (wallet, exp) => ({
    [member]: { claims: { [claim]: maintainedStatus(wallet.provider.newEntry(), exp) } },
  })

  test.each([
    ['at noon', DAY / 2, 5],
    ['at midnight', 0, 4],
  ])('ending %s makes copies expire on the midnight before', async (_when, offset, days) => {
    const wallet = await withCode()
    const change = endingAt(wallet, midnight(5) + offset)
    await wallet.redeem(change)
    await wallet.fetchNonce()
    expect((await firstCopy(await wallet.requestCredentials(change))).times.until).toBe(midnight(days))
  })

  test('is refused when it ends today', async () => {
    const wallet = await withTokens()
    const call = member === 'keyAttestation' ? 'requestCredentials' : 'refresh'
    const [status, error] = {
      attestation: [401, 'invalid_client'],
      dpopAttestation: [400, 'invalid_dpop_proof'],
      keyAttestation: [400, 'invalid_proof'],
    }[member]
    expectRefusal(await wallet[call](endingAt(wallet, midnight(1))), status, error, 'ends too soon')
  })
})
