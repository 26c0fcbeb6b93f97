import { randomBytes, randomUUID } from 'node:crypto'
import { afterAll, expect, test, vi } from 'vitest'
import { createSoftHsm } from '@/e2e/support/softhsm'
import { daysFromNow } from '@/e2e/support/test-issuer'
import { objectsIn, tokenStores } from '@/e2e/support/token-store'
import { reloadConfig } from '@/lib/platform/config'
import { closeDatabase } from '@/lib/platform/database/client'
import { ensureKey } from '@/lib/platform/keys/key-ring'
import { sweepLooseKeys } from '@/lib/platform/keys/sweep-loose-keys'
import { singleton } from '@/lib/platform/singleton'
import { connectToOwnDatabase } from '../platform/harness'

const hsm = createSoftHsm()
const { store, run, close } = (await tokenStores())(hsm)
afterAll(() => close().then(hsm.remove))
vi.stubEnv('TESSERA_KEY_STORE', 'pkcs11')
singleton('key-store', () => store)
const sql = await connectToOwnDatabase()

test('a loose reference that begins with the id of a recorded key does not destroy it', async () => {
  await ensureKey('first', 'sealing')
  await sql("INSERT INTO platform_loose_key SELECT reference || '\\x00'::bytea, now() FROM platform_key")

  await sweepLooseKeys(daysFromNow(2))

  expect(await objectsIn(hsm)).toHaveLength(1)
  expect(await sql('SELECT * FROM platform_loose_key')).toEqual([])
})

test('making a key again after a lost answer leaves one key', async () => {
  const ids = [randomBytes(16), randomBytes(16)]
  for (const _ of [1, 2]) {
    await run('createKeyPair', 'signing', ids[0])
    await run('createSecretKey', 'sealing', ids[1])
  }

  const inToken = (await objectsIn(hsm)).map(({ id }) => id)
  for (const id of ids) expect(inToken.filter((other) => other === id.toString('hex'))).toHaveLength(1)
})

test("a user who may write every table, but cannot see other roles' keys, destroys none", async () => {
  await ensureKey('second', 'sealing')
  const before = await objectsIn(hsm)
  const [username, password] = [`generous_${randomUUID().slice(0, 8)}`, randomUUID()]
  await sql(`CREATE USER ${username} PASSWORD '${password}'`)
  await sql(`GRANT ALL ON ALL TABLES IN SCHEMA public TO ${username}`)
  await sql('ALTER TABLE platform_key ENABLE ROW LEVEL SECURITY')
  await closeDatabase()
  vi.stubEnv('DATABASE_URL', Object.assign(new URL(process.env.DATABASE_URL), { username, password }).href)
  reloadConfig()

  await sweepLooseKeys(daysFromNow(2))

  expect(await objectsIn(hsm)).toHaveLength(before.length)
})
