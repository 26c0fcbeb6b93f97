import { expect, test } from 'vitest'
import { activateNodeWallet } from '@/e2e/support/node-wallet'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource } from '@/e2e/support/source'
import { scratchFile } from '@/e2e/support/test-issuer'
import libraryCard from '@/lib/issuer/types/library-card.json'
import { eventually } from '../portal/accounts'
import { prove, takeOffer } from './wallets'

const server = sharedServer()

const claim = (name, type) => ({ name, type, mandatory: true, display: [{ locale: 'de', name }] })
const PERMIT = {
  version: 1,
  id: 'fishing_permit',
  display: [{ locale: 'de', name: 'Angelschein für Flüsse' }],
  formats: {
    'dc+sd-jwt': { vct: 'urn:example:permit' },
    mso_mdoc: { doctype: 'example.permit', namespace: 'example' },
  },
  claims: [claim('since', 'date'), claim('rods', 'integer'), claim('by_night', 'boolean'), claim('waters', 'json')],
  validity_days: 30,
}
const claims = { since: '2020-02-29', rods: 2, by_night: false, waters: [{ name: 'Rhein' }] }

const addType = (content) => server.cli('type', 'add', scratchFile(server, JSON.stringify(content)))

const [added, club, bank, wallet] = await Promise.all([
  addType(PERMIT),
  addSource(server),
  addRelyingParty(server),
  activateNodeWallet(server.url),
])

test('type add names a configuration for each format', () => {
  expect(JSON.parse(added.stdout).credential_configuration_ids).toEqual([
    'fishing_permit_sd_jwt',
    'fishing_permit_mdoc',
  ])
})

test.each([
  ['fishing_permit_sd_jwt', 'dc+sd-jwt', { vct_values: ['urn:example:permit'] }, [], claims],
  ['fishing_permit_mdoc', 'mso_mdoc', { doctype_value: 'example.permit' }, ['example'], { example: claims }],
])('%s is issued, drawn and presented with no code of its own', async (id, format, meta, prefix, shown) => {
  const offer = await eventually(() => club.offer({ credential_configuration_id: id, claims }))
  expect((await takeOffer(wallet, offer)).name).toEqual({ de: 'Angelschein für Flüsse' })
  const query = { id: 'permit', format, meta, claims: Object.keys(claims).map((name) => ({ path: [...prefix, name] })) }
  expect((await prove(wallet, bank, [query])).credentials.permit[0].claims).toEqual(shown)
})

test('the same type is read from a file that an editor on Windows has saved', async () => {
  const text = JSON.stringify(PERMIT, null, 2).replace('urn:example:permit', ' $& ').replaceAll('\n', '\r\n')
  const file = scratchFile(server, Buffer.from(`\ufeff// A permit\r\n${text}`, 'utf16le'))
  expect(await server.cli('type', 'add', file)).toMatchObject({ code: 0, stdout: added.stdout })
})

test('an event for one format reaches the other', async () => {
  const { subject } = await club.offer({ credential_configuration_id: 'fishing_permit_mdoc', claims })
  const event = { subject, event: 'revoked', credential_configuration_id: 'fishing_permit_sd_jwt' }
  expect(await club.event(event)).toEqual({ affected: 1 })
})

test.each([
  ['breaks the schema', { validity_days: 0 }, 'is not a credential type: validity_days'],
  ["takes another type's vct", { id: 'other', formats: libraryCard.formats }, 'belongs to the type library_card'],
  ['drops a format', { formats: { mso_mdoc: PERMIT.formats.mso_mdoc } }, 'It drops urn:example:permit'],
  ['drops a claim', { claims: PERMIT.claims.slice(1) }, 'It drops the claim since'],
  [
    'moves its claims',
    { formats: { ...PERMIT.formats, mso_mdoc: { doctype: 'example.permit', namespace: 'moved' } } },
    'It changes the namespace',
  ],
])('a file that %s is refused', async (_, change, message) => {
  const { code, stderr } = await addType({ ...PERMIT, ...change })
  expect([code > 0, stderr]).toEqual([true, expect.stringContaining(message)])
})
