import { expect, it } from 'vitest'
import { outcome } from '../testing/outcome'
import { issuerName } from './issuer-name'

const certificate = (names) => ({
  subject: 'CN=Issuer',
  commonName: 'Issuer',
  issuerName: 'Authority',
  uris: [],
  dnsNames: [],
  ...names,
})
const iss = 'https://id.example/pid'

it.each([
  ['iss where it is a URI of the certificate', { uris: ['urn:first', iss] }, iss, iss],
  ['iss where its host is a domain of the certificate', { dnsNames: ['ID.example'] }, iss, iss],
  ['the subject where nothing bears iss out', {}, iss, 'CN=Issuer'],
  ['the first URI where there is no iss', { uris: [iss, 'urn:second'] }, undefined, iss],
  ['the subject where there is neither', { dnsNames: ['id.example'] }, undefined, 'CN=Issuer'],
])('gives %s', (_, names, claimed, name) => expect(issuerName(certificate(names), claimed)).toBe(name))

it.each(['https://other.example', 'https://id.example@other.example', 'not a URL'])(
  'refuses the iss %s',
  async (claimed) => {
    const names = certificate({ uris: [iss], dnsNames: ['id.example'] })
    expect(await outcome(() => issuerName(names, claimed))).toBe('untrusted_chain')
  },
)
