import { expect, test } from 'vitest'
import { PID_NAMESPACE } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { CATALOGUE } from '@/lib/protocol/credential-catalogue'
import { fetchRequestObject, setUpParties } from './harness'

const server = sharedServer()
const { bank, walletFor } = await setUpParties(server)
const names = { given_name: 'Erika', family_name: 'Mustermann' }
const person = { ...names, birthdate: '1964-08-12' }

async function answer(preset, id, claims) {
  const created = await (await bank.post({ preset })).json()
  const format = id === 'pid_mdoc' ? 'mso_mdoc' : 'dc+sd-jwt'
  const wallet = walletFor((await fetchRequestObject(created)).payload, format)
  const paths = Object.keys(claims).map((name) => (format === 'mso_mdoc' ? [PID_NAMESPACE, name] : [name]))
  await wallet.send({ vp_token: { [id]: [await wallet.present({ content: { claims }, paths })] } })
  return bank.read(created.id)
}

test.each([
  ['identification', 'pid_sd_jwt', person, person],
  ['identification', 'pid_mdoc', { ...names, birth_date: '1964-08-12' }, person],
  ['age_over_18', 'pid_sd_jwt', { ...names, age_equal_or_over: { 18: true, 65: false } }, { age_over_18: true }],
  ['age_over_18', 'pid_mdoc', { ...names, age_over_18: true }, { age_over_18: true }],
  ['age_over_21', 'pid_sd_jwt', { age_equal_or_over: { 21: false } }, { age_over_21: false }],
  ['age_over_21', 'pid_mdoc', { age_over_21: false }, { age_over_21: false }],
])(
  '%s answered as %s gives its attributes under one set of names, and no more',
  async (preset, id, claims, attributes) => {
    const result = await answer(preset, id, claims)
    expect([result.status, result.attributes]).toEqual(['verified', attributes])
  },
)

test('another age does not answer a preset', async () => {
  const result = await answer('age_over_18', 'pid_mdoc', { age_over_16: true })
  expect([result.error.code, result.attributes]).toEqual(['query_not_met', undefined])
})

test("the catalogue names the very claims that the issuer's metadata does", async () => {
  const metadata = await (
    await fetch(`${server.url}/.well-known/openid-credential-issuer/issuer`, {
      headers: { accept: 'application/json' },
    })
  ).json()
  const configurations = Object.values(metadata.credential_configurations_supported)
  const sorted = (paths) => paths.map((path) => path.filter((step) => step !== null).join('/')).sort()
  for (const { types, claims } of CATALOGUE) {
    for (const [format, type] of Object.entries(types)) {
      const { credential_metadata } = configurations.find(({ vct, doctype }) => (vct ?? doctype) === type)
      expect(sorted(claims.map(({ paths }) => paths[format]))).toEqual(
        sorted(credential_metadata.claims.map(({ path }) => path)),
      )
    }
  }
})
