import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, expect, it } from 'vitest'
import { openBackupFile, readChunks, verifyBackup } from './read-backup-file'
import { writeBackupFile } from './write-backup-file'

const SECRET = 's'.repeat(32)
const FACTS = {
  release: '1.0.0',
  createdAt: '2030-01-01T00:00:00.000Z',
  addresses: ['https://id.example'],
  migrations: [{ name: '0001_initial', checksum: 'c' }],
}
const folder = mkdtempSync(join(tmpdir(), 'tessera-'))
afterAll(() => rmSync(folder, { recursive: true }))

async function written(name, chunks) {
  await writeBackupFile(join(folder, name), FACTS, SECRET, chunks)
  return join(folder, name)
}

const whole = readFileSync(await written('whole', [{ table: 'account', columns: ['id'], rows: ['(1)'] }]))

/** Why the bytes are refused. */
async function verdictOn(bytes, secret = SECRET) {
  const path = join(folder, 'candidate')
  writeFileSync(path, bytes)
  try {
    await verifyBackup(openBackupFile(path), secret)
    return 'accepted'
  } catch (error) {
    return `${error.name}: ${error.message}`
  }
}

it('reads back chunks that span many blocks, with characters that straddle them', async () => {
  const chunks = ['a', 'b'].map((table) => ({ table, columns: ['text'], rows: Array(9000).fill('(ü🪪\n)') }))
  const read = []
  for await (const chunk of readChunks(openBackupFile(await written('large', chunks)), SECRET)) read.push(chunk)
  expect(read).toEqual(chunks)
})

it('refuses a file that is cut at any length, or goes on after its end', async () => {
  expect(await verdictOn(whole)).toBe('accepted')
  for (let length = 0; length < whole.length; length++) {
    expect(await verdictOn(whole.subarray(0, length))).toMatch(/^BackupError: .*(cut short|not a Tessera backup)/)
  }
  expect(await verdictOn(Buffer.concat([whole, Buffer.of(10)]))).toMatch(/cut short or damaged/)
})

it('refuses a file in which any byte is changed', async () => {
  for (let at = 0; at < whole.length; at++) {
    expect(await verdictOn(whole.map((byte, index) => (index === at ? byte ^ 1 : byte)))).toMatch(/^BackupError/)
  }
})

it('names a wrong secret, a newer format and a folder', async () => {
  expect(await verdictOn(whole, 'x'.repeat(32))).toMatch(/TESSERA_SECRET is not the secret/)
  expect(await verdictOn('{"format":"tessera-backup","version":2,"more":1}\n')).toMatch(/newer release.*format 2/)
  expect(() => openBackupFile(folder)).toThrow('it is a folder')
})
