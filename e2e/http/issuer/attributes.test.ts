import { expect, test } from 'vitest'
import { form, locationOf, send } from '../../support/foreign/http'
import { midnight } from '../../support/foreign/jwt'
import { readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'

const { withRequest, withTokens } = setUpIssuer()

const day = (days) => new Date(midnight(days) * 1000).toISOString().slice(0, 10)
const fullDate = (value) => ({ tag: 1004, value })
const ageFlags = (age, prefix = '') =>
  Object.fromEntries([12, 14, 16, 18, 21, 65].map((limit) => [prefix + limit, age >= limit]))

async function attributesOf(card, redeem?) {
  const wallet = await withTokens({ card, redeem })
  const read = async (id) => (await readCopy((await wallet.batch(id, 1)).credentials[0])).attributes
  return { sdJwt: await read('pid_sd_jwt'), mdoc: await read('pid_mdoc') }
}

test("an ordinary card gives the rulebook's attributes under each format's names", async () => {
  const age = day(0) >= '2029-08-12' ? 65 : 64
  const common = {
    family_name: 'Mustermann',
    given_name: 'Erika',
    place_of_birth: { locality: 'Berlin', country: 'DE' },
    issuing_authority: 'Tessera PID Provider',
    issuing_country: 'DE',
  }
  expect(await attributesOf('erika')).toEqual({
    sdJwt: {
      ...common,
      birth_family_name: 'Gabler',
      birthdate: '1964-08-12',
      nationalities: ['DE'],
      address: { street_address: 'Heidestraße 17', postal_code: '51147', locality: 'Köln', country: 'DE' },
      age_equal_or_over: ageFlags(age),
      date_of_issuance: day(0),
      date_of_expiry: day(365),
    },
    mdoc: {
      ...common,
      family_name_birth: 'Gabler',
      birth_date: fullDate('1964-08-12'),
      nationality: ['DE'],
      resident_street: 'Heidestraße 17',
      resident_postal_code: '51147',
      resident_city: 'Köln',
      resident_country: 'DE',
      ...ageFlags(age, 'age_over_'),
      issuance_date: fullDate(day(0)),
      expiry_date: fullDate(day(365)),
    },
  })
})

test('a person with one name has an empty given name', async () => {
  const names = { family_name: 'WIDÖDÖ', given_name: '' }
  expect(await attributesOf('one-name')).toMatchObject({ sdJwt: names, mdoc: names })
})

test('a name that the card lacks cannot be typed into the form', async () => {
  const wallet = await withRequest()
  const fields = form({ card: 'one-name', pin: '123456', given_name: 'Joko', givenName: 'Joko' })
  wallet.code = locationOf(await send('POST', wallet.page('identify'), {}, fields)).searchParams.get('code')
  await wallet.redeem()
  expect((await readCopy((await wallet.batch('pid_sd_jwt', 1)).credentials[0])).attributes.given_name).toBe('')
})

test('diacritics, capitals and a second nationality are kept', async () => {
  const common = {
    family_name: 'MÜLLER-ŁĘCKA',
    given_name: 'ZOË ŞIRÎN',
    place_of_birth: { locality: 'ŁÓDŹ', country: 'PL' },
  }
  expect(await attributesOf('diacritics')).toMatchObject({
    sdJwt: { ...common, nationalities: ['DE', 'PL'], address: { street_address: 'GRÖẞENSTRAẞE 9' } },
    mdoc: { ...common, nationality: ['DE', 'PL'], resident_street: 'GRÖẞENSTRAẞE 9' },
  })
})

test('an unknown birthday and birthplace are not made up', async () => {
  const { sdJwt, mdoc } = await attributesOf('unknown-birthday')
  expect([sdJwt.birthdate, mdoc.birth_date]).toEqual(['1975-00-00', fullDate('1975-00-00')])
  expect([sdJwt.place_of_birth, mdoc.place_of_birth]).toEqual([{ country: 'AF' }, { country: 'AF' }])
  expect([sdJwt.age_equal_or_over[18], mdoc.age_over_18]).toEqual([true, true])
})

test('a card without address or birth name gives no such attributes', async () => {
  const { sdJwt, mdoc } = await attributesOf('no-address')
  expect(Object.keys({ ...sdJwt, ...mdoc }).join()).not.toMatch(/address|resident|birth_family_name|family_name_birth/)
})

test('a minor has the same age flags as anyone, with the higher ones false', async () => {
  expect(await attributesOf('minor')).toMatchObject({
    sdJwt: { age_equal_or_over: ageFlags(16) },
    mdoc: ageFlags(16, 'age_over_'),
  })
})

test('without a seed credential the PID expires with its one batch', async () => {
  expect((await attributesOf('no-address', { dpopAttestation: null })).sdJwt.date_of_expiry).toBe(day(30))
})
