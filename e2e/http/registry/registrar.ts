import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { ALWAYS } from '@/lib/formats/testing/test-pki'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'

// A national registrar.

export const ORGANISATION = 'NTRDE-HRB12345'

export const certifyAsRegistrar = (ca, publicJwk, change = {}) =>
  issueCertificate({
    name: 'Wines National',
    organizationIdentifier: ORGANISATION,
    dnsNames: ['wines.example'],
    publicJwk,
    issuer: { certificate: ca.anchor, signer: ca.signer },
    ...ALWAYS,
    ...change,
  })

export const registerAsRegistrar = (signer, change = {}) =>
  signCertifiedJwt(
    'rc-wrp+jwt',
    { sub: ORGANISATION, purpose: [{ lang: 'en', value: 'As the nation knows it' }], ...change },
    signer,
  )
