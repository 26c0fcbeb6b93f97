import { AsnConvert } from '@peculiar/asn1-schema'
import * as asn from '@peculiar/asn1-x509'
import { expect, test } from 'vitest'
import { type Bytes, utf8 } from '../bytes'
import { createTestCa } from '../testing/test-pki'
import { addSeconds, DAY } from '../time'
import { parseCertificate } from './certificate'
import { extension, signStructure, toDer } from './encode'
import { type CrlContent, issueCrl } from './issue-crl'
import { toPem } from './pem'
import { statusInCrl } from './status-in-crl'

const now = new Date('2026-06-01T00:00:00Z')
const [ca, namesake] = [await createTestCa(), await createTestCa()]
const { chain } = await ca.issueSigner({ crlUri: 'https://ca.example/1.crl' })
const link = { certificate: parseCertificate(chain[0] as Bytes), issuer: parseCertificate(ca.anchor) }
const { serialNumber } = link.certificate

const crl = (change: Partial<CrlContent> = {}) =>
  issueCrl({
    issuer: { certificate: ca.anchor, signer: ca.signer },
    number: 1,
    thisUpdate: now,
    nextUpdate: addSeconds(now, DAY),
    entries: [],
    ...change,
  })

async function edited(edit: (list: asn.TBSCertList) => void): Promise<Bytes> {
  const { tbsCertList, signatureAlgorithm } = AsnConvert.parse(await crl(), asn.CertificateList)
  edit(tbsCertList)
  const signature = await signStructure(tbsCertList, ca.signer)
  return toDer(new asn.CertificateList({ tbsCertList, signatureAlgorithm, signature }))
}

const withExtension = (id: string, value: object) =>
  edited((list) => list.crlExtensions?.push(extension(id, true, value)))

const scoped = (scope: Partial<asn.IssuingDistributionPoint>) =>
  withExtension(asn.id_ce_issuingDistributionPoint, new asn.IssuingDistributionPoint(scope))

const at = (uniformResourceIdentifier: string) => ({
  distributionPoint: new asn.DistributionPointName({ fullName: [new asn.GeneralName({ uniformResourceIdentifier })] }),
})

test.each([
  ['is empty', 'valid', crl()],
  ['lists another', 'valid', crl({ entries: [{ serialNumber: 'ff01', since: now, reason: 'superseded' }] })],
  ['lists it', 'revoked', crl({ entries: [{ serialNumber, since: now, reason: 'keyCompromise' }] })],
  ['holds it', 'suspended', crl({ entries: [{ serialNumber, since: now, reason: 'certificateHold' }] })],
  ['is in PEM', 'valid', crl().then((der) => utf8(toPem([der], 'X509 CRL')))],
  ['is the part that it names', 'valid', scoped(at('https://ca.example/1.crl'))],
])('a CRL that %s leaves a certificate %s', async (_, status, list) => {
  expect(await statusInCrl(await list, link, now)).toBe(status)
})

test.each([
  ['is no CRL', 'well-formed', Promise.resolve(utf8('<html>'))],
  ["is a namesake's", 'not signed', crl({ issuer: { certificate: namesake.anchor, signer: namesake.signer } })],
  ['is stale', 'has expired', crl({ nextUpdate: addSeconds(now, -DAY) })],
  ['is from the future', 'not valid yet', crl({ thisUpdate: addSeconds(now, DAY) })],
  ['never ends', 'how long', edited((list) => Object.assign(list, { nextUpdate: undefined }))],
  ['is a delta', 'not a complete list', withExtension(asn.id_ce_deltaCRLIndicator, new asn.CRLNumber(1))],
  ['is another part', 'not a complete list', scoped(at('https://ca.example/2.crl'))],
  ['is for authorities only', 'not a complete list', scoped({ onlyContainsCACerts: true })],
])('a CRL that %s clears nothing', async (_, message, list) => {
  await expect(statusInCrl(await list, link, now)).rejects.toThrow(message)
})
