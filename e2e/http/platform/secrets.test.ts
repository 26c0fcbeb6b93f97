import { randomUUID } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { sharedServer } from '@/e2e/support/shared-server'
import { runCli } from '@/e2e/support/tessera-process'
import { addSeconds, MINUTE } from '@/lib/formats/time'
import { ensureKey } from '@/lib/platform/keys/key-ring'
import { sealer } from '@/lib/platform/keys/sealed'
import { NONCE_LIFETIME, nonces } from '@/lib/platform/nonce'
import { spendOnce, sweepSpentValues } from '@/lib/platform/spend-once'
import { connectToOwnDatabase } from './harness'

const sql = await connectToOwnDatabase()
const now = new Date('2027-03-01T10:00:00Z')
for (const kind of ['digest', 'sealing']) await Promise.all([ensureKey(kind, kind), ensureKey(`other ${kind}`, kind)])

const sessions = nonces('digest', 'session')
const nonce = await sessions.create(now)
const end = addSeconds(now, NONCE_LIFETIME)

describe('a nonce', () => {
  test('holds until its end and no longer', async () => {
    expect(await sessions.expiryOf(nonce, addSeconds(end, -1))).toEqual(end)
    expect(await sessions.expiryOf(nonce, end)).toBeUndefined()
  })

  test('differs from another of the same second', async () => {
    expect(await sessions.create(now)).not.toBe(nonce)
  })

  test.each([
    ['kind', nonces('digest', 'dpop')],
    ['key', nonces('other digest', 'session')],
  ])('does not count under another %s', async (_, others) => {
    expect(await others.expiryOf(nonce, now)).toBeUndefined()
  })

  test('does not count with any character changed, missing or added', async () => {
    const changed = [...nonce].map((old, at) => nonce.slice(0, at) + (old === 'A' ? 'B' : 'A') + nonce.slice(at + 1))
    for (const text of [...changed, '', nonce.slice(1), `${nonce}A`, `${nonce.slice(0, -1)}ä`]) {
      expect(await sessions.expiryOf(text, now)).toBeUndefined()
    }
  })
})

const names = sealer('sealing', 'name', z.string())
const sealed = await names.seal('Mustermann', 'erika')

describe('a sealed value', () => {
  test('opens for its owner', async () => expect(await names.open(sealed, 'erika')).toBe('Mustermann'))

  test.each([
    ['for another owner', () => names.open(sealed, 'max')],
    ['for no owner', () => names.open(sealed)],
    ['as another kind', () => sealer('sealing', 'town', z.string()).open(sealed, 'erika')],
    ['under another key', () => sealer('other sealing', 'name', z.string()).open(sealed, 'erika')],
    ['under an unknown key version', () => names.open(`9${sealed}`, 'erika')],
    ['when cut short', () => names.open(sealed.slice(0, 10), 'erika')],
  ])('does not open %s', async (_, open) => expect(await open()).toBeUndefined())
})

describe('single-use values', () => {
  const use = (name) => ({ value: randomUUID(), expiresAt: now, refusal: () => new Error(name) })

  test('are spent all or none, and the refusal is that of the used one', async () => {
    const [fresh, used] = [use('fresh'), use('used')]
    await spendOnce(used)
    await expect(spendOnce(fresh, used)).rejects.toThrow('used')
    await expect(spendOnce(fresh)).resolves.toBeUndefined()
  })

  test('go to one of twenty callers at once', async () => {
    const nonce = use('nonce')
    const results = await Promise.allSettled(Array.from({ length: 20 }, () => spendOnce(use('proof'), nonce)))
    expect(results.flatMap(({ reason }) => reason?.message ?? [])).toEqual(Array(19).fill('nonce'))
  })

  test('are swept only when a node with a slow clock would refuse them too', async () => {
    const nonce = use('nonce')
    await spendOnce(nonce)
    await sweepSpentValues(addSeconds(now, 4 * MINUTE))
    await expect(spendOnce(nonce)).rejects.toThrow('nonce')
    await sweepSpentValues(addSeconds(now, 6 * MINUTE))
    expect(await sql('SELECT 1 FROM platform_spent_value')).toEqual([])
  })
})

test('of several nodes that make a key at once, one wins', async () => {
  await Promise.all(Array.from({ length: 5 }, () => ensureKey('contested', 'signing')))
  expect(await sql("SELECT version FROM platform_key WHERE purpose = 'contested'")).toEqual([{ version: 1 }])
})

test('a command with another secret says so in one line', async () => {
  expect(await runCli({ ...sharedServer().env, TESSERA_SECRET: randomUUID() }, 'trust', 'list')).toEqual({
    code: 1,
    stdout: '',
    stderr: 'TESSERA_SECRET is not the secret that the stored keys were made with.\n',
  })
})
