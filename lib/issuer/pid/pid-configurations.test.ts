import { expect, test } from 'vitest'
import { contentFor, createTestHolder, now } from '@/lib/formats/testing/fixtures'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'
import { identitySchema } from '../identity/identity'
import { PID_CONFIGURATIONS } from './pid-configurations'

const ca = await createTestCa()
const signer = await ca.issueSigner()
const copy = contentFor('', createTestHolder().publicJwk)
const person = {
  familyName: 'Beispiel',
  givenName: 'Amir',
  placeOfBirth: { country: 'AF' },
  nationalities: ['DE'],
  issuingCountry: 'DE',
}

test.each(['1975-00-00', '1975-06-00'])('the birth date %s is issued and verified as it is', async (birthDate) => {
  const facts = {
    ...identitySchema.parse({ ...person, birthDate }),
    issuedOn: '2027-03-01',
    expiresOn: '2028-03-01',
    now,
  }
  const [sdJwt, mdoc] = await Promise.all(
    PID_CONFIGURATIONS.map(async ({ format, issue }) => {
      const { verifyIssued } = await loadFormat(format.format)
      return (await verifyIssued(await issue(facts, copy, signer), { anchors: [ca.anchor], now })).claims
    }),
  )
  expect([sdJwt.birthdate, mdoc['eu.europa.ec.eudi.pid.1'].birth_date]).toEqual([birthDate, birthDate])
})
