import { describe, expect, it } from 'vitest'
import { presentSdJwt } from '@/lib/formats/sd-jwt/present-sd-jwt'
import { readSdJwt } from '@/lib/formats/sd-jwt/read-sd-jwt'
import { createTestHolder, now } from '@/lib/formats/testing/fixtures'
import { digest, disclosure, handmadeSdJwt } from '@/lib/formats/testing/handmade-sd-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { attributesOf, labelOf } from './attributes'
import { tiedClaimsOf } from './tied-claims'

const label = (en, ...path) => ({ path, label: { en } })
const labels = [label('Name', 'name'), label('Address', 'address'), label('Town', 'address', 'town')]
const claims = { extra: 0, address: { town: 'Köln', zip: '51147' }, name: '', cars: [{ make: 'A' }, { year: 1 }] }
const holding = { format: 'dc+sd-jwt', claims, labels, tiedClaims: [] }
const rows = (...args) => attributesOf(...args).map(({ path, value }) => [path.join('.'), value])

it("lists every attribute in the issuer's order, the unnamed ones last", () => {
  expect(rows(holding)).toEqual([
    ['name', ''],
    ['address.town', 'Köln'],
    ['extra', 0],
    ['address.zip', '51147'],
    ['cars', claims.cars],
  ])
})

it.each([
  [['address', 'town'], [['address.town', 'Köln']]],
  [['cars', 1], [['cars', [{ year: 1 }]]]],
  [['cars', null, 'make'], [['cars', [{ make: 'A' }]]]],
  [['address', 'street'], []],
])('shows only what %j discloses', (path, shown) => expect(rows(holding, [path])).toEqual(shown))

it("lists an mdoc's elements, not its namespaces", () => {
  expect(rows({ ...holding, format: 'mso_mdoc', claims: { ns: { a: { b: 1 } } } })).toEqual([['ns.a', { b: 1 }]])
})

it.each([
  [['address', 'town'], { en: 'Town' }],
  [['address', 'zip'], { en: 'Address' }],
  [['extra'], {}],
])('labels %j as %j', (path, expected) => expect(labelOf(labels, path)).toEqual(expected))

const street = disclosure('street', 'Heidestraße')
const address = disclosure('address', { town: 'Köln', zip: '51147', _sd: [digest(street)] })
const car = disclosure({ make: 'A', year: 1 })
const hidden = disclosure('hidden', true)
const payload = { name: 'Erika', cars: [{ '...': digest('decoy') }, { '...': digest(car) }, 'B'] }
const signer = await (await createTestCa()).issueSigner()
const _sd = [address, hidden].map(digest)
const token = await handmadeSdJwt(signer, { ...payload, _sd }, [street, address, car, hidden])
const held = { ...holding, claims: (await readSdJwt(token)).claims, tiedClaims: tiedClaimsOf(token) }

describe('of an SD-JWT VC whose values are not all separable', () => {
  it.each([[[]], [[['hidden']]], [[['address', 'town']]], [[['address', 'street']]], [[['cars', 0, 'make']]]])(
    'shows for %j all that a presentation holds',
    async (paths) => {
      const presented = createTestHolder().finish(await presentSdJwt(token, paths, { audience: 'a', nonce: 'n', now }))
      const received = { ...holding, claims: (await readSdJwt(presented)).claims }
      expect(Object.fromEntries(rows(held, paths))).toEqual(Object.fromEntries(rows(received)))
    },
  )
})
