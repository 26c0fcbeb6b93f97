import { afterAll, expect, test } from 'vitest'
import { addRelyingParty } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { holderOf, JSON_ONLY, locationOf, queryOf, visitErasure } from './harness'

// A server of its own: its rate limits are on, and a restart runs its sweeps.
const server = await startServer({ env: { TESSERA_TRUSTED_PROXIES: '1' } })
afterAll(server.stop)
const [bank, erika] = await Promise.all([addRelyingParty(server), holderOf(server, 'erika')])

test('an address may start 20 identifications in 10 minutes', async () => {
  const visit = await visitErasure(server, bank.id)
  const start = (address, headers) => visit.post('identify', {}, { 'x-forwarded-for': address, ...headers })
  const startsAt = async (address) => locationOf(await start(address))
  for (let turn = 0; turn < 20; turn++) expect(await startsAt('192.0.2.1')).toContain('/hosted/')

  expect(queryOf(await start('192.0.2.1'))).toEqual({ problem: 'temporarily_unavailable' })
  const refused = await start('192.0.2.1', JSON_ONLY)
  expect([refused.status, (await refused.json()).error_description]).toEqual([
    503,
    expect.stringMatching(/in [45]\d\d seconds|in 600 seconds/),
  ])
  expect(await startsAt('192.0.2.2')).toContain('/hosted/')
  await server.sql("UPDATE platform_throttle SET ends_at = ends_at - interval '10 minutes'")
  expect(await startsAt('192.0.2.1')).toContain('/hosted/')
  await visit.post('leave')
}, 90_000)

test('an identification goes with its time, a subject after 30 days, and the erasure after a year', async () => {
  const identifications = async () =>
    (await server.sql('SELECT id FROM verifier_request WHERE for_erasure')).map(({ id }) => id)
  for (const days of [366, 364, 31, 29]) {
    const visit = await visitErasure(server, bank.id)
    await visit.identify(erika)
    await visit.post('confirm')
    await server.sql(
      "UPDATE verifier_erasure SET created_at = now() - $1 * interval '1 day' WHERE created_at > now() - interval '1 day'",
      [days],
    )
  }
  await (await visitErasure(server, bank.id)).identify(erika)
  const [abandoned] = await identifications()
  await (await visitErasure(server, bank.id)).ask()
  const underWay = (await identifications()).filter((id) => id !== abandoned)
  await server.sql("UPDATE verifier_request SET kept_until = now() - interval '1 minute' WHERE id = $1", [abandoned])
  // The sweep of all requests goes first, or its lock could put this row off until the next minute.
  const stillSealed = () =>
    server.sql('SELECT id FROM verifier_request WHERE id = $1 AND kept_until IS NOT NULL', [abandoned])
  await expect.poll(stillSealed, { timeout: 20_000 }).toEqual([])

  await server.restart()
  const listed = async () => (await bank.call('GET', 'erasures')).body.erasures
  const names = async () => (await listed()).map(({ subject }) => subject?.attributes.family_name)
  await expect.poll(names, { timeout: 20_000 }).toEqual([undefined, undefined, 'Mustermann'])
  expect([underWay.length, await identifications()]).toEqual([1, underWay])
  const [{ id }] = await listed()
  expect((await bank.call('POST', `erasures/${id}/outcome`, { outcome: 'erased' })).body.status).toBe('erased')
}, 120_000)
