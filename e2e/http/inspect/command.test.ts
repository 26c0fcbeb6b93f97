import { spawnSync } from 'node:child_process'
import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterAll, expect, test } from 'vitest'
import { temporaryFolder } from '@/e2e/support/installation'
import { sharedServer } from '@/e2e/support/shared-server'
import { childEnv, runCli, TESSERA_BIN } from '@/e2e/support/tessera-process'
import { issuePid, STATUS_INDEX, serveStatusLists, trustNewCa } from '@/e2e/support/test-issuer'
import { randomToken } from '@/lib/formats/bytes'
import { now } from '@/lib/formats/testing/fixtures'
import { forge, ISSUER, makeSamples } from '@/lib/protocol/inspect/testing/samples'

const server = sharedServer()
const folder = temporaryFolder()
afterAll(() => rmSync(folder, { recursive: true }))

function file(content) {
  const path = join(folder, randomToken(8))
  writeFileSync(path, content)
  return path
}

const HOSTILE = 'a\u001b[2J\u009b\u202e\r\nVALID.'
const samples = await makeSamples({ family_name: 'Mustermann', [HOSTILE]: HOSTILE })
const { ca, signer, holder, sdJwt, presented, response, transcript } = samples
const alone = { TESSERA_DATA_DIR: join(folder, 'data') }
const inspect = (...args) => runCli(alone, 'inspect', ...args)
const at = ['--at', now.toISOString()]
const trusted = ['--trust', file(Buffer.from(`\ufeff${ca.pem}`, 'utf16le')), ...at]

test('verifies a DeviceResponse from standard input with no database, and prints nothing that steers', () => {
  const args = [TESSERA_BIN, 'inspect', '-', ...trusted, '--transcript', Buffer.from(transcript).toString('hex')]
  const env = childEnv({ ...alone, DATABASE_URL: 'not even a URL' })
  const { status, stdout, stderr } = spawnSync(process.execPath, args, {
    env,
    input: Buffer.from(response, 'base64url'),
    encoding: 'utf8',
  })
  expect([status, stderr]).toEqual([0, ''])
  expect(stdout).toContain('family_name: "Mustermann"')
  expect(stdout).toMatch(/not checked +status +The status list was not fetched.*Give --status/)
  expect(stdout.match(/^ *VALID.*/gm)).toEqual(['VALID. Not checked: status.'])
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u)
})

test('names the check that a forgery fails', async () => {
  const { code, stdout } = await inspect(file(forge(sdJwt, 'Mustermann', 'Musterfrau')), ...trusted)
  expect(code).toBe(1)
  expect(stdout).toMatch(/FAILED +digests .*"family_name"/)
  expect(stdout).toMatch(/NOT VALID\. Failed: digests\.\n$/)
})

test('prints JSON that keeps every value, and compares nonce and audience', async () => {
  const { code, stdout } = await inspect(file(presented), ...trusted, '--json', '--nonce', 'x', '--audience', 'y')
  expect(code).toBe(1)
  expect(stdout.replaceAll('\n', '')).not.toMatch(/[\p{Cc}\p{Cf}]/u)
  expect(JSON.parse(stdout)).toMatchObject({
    version: 1,
    valid: false,
    failed: ['nonce', 'audience'],
    credentials: [{ format: 'dc+sd-jwt', kind: 'presentation', issuer: ISSUER, claims: { [HOSTILE]: HOSTILE } }],
  })
})

test('decodes without an installation, and creates none', async () => {
  const { code, stdout } = await inspect(file(sdJwt), ...at)
  expect([code, existsSync(alone.TESSERA_DATA_DIR)]).toEqual([1, false])
  expect(stdout).toMatch(/Mustermann.*could not be checked: issuer trust/s)
})

test("uses the installation's anchors unless others are given", async () => {
  const issuer = await (await trustNewCa(server, 'issuers')).issueSigner()
  const path = file(await issuePid('mso_mdoc', issuer, { holderKey: holder.publicJwk, status: samples.content.status }))
  const own = await server.cli('inspect', path, '--json')
  expect([own.code, JSON.parse(own.stdout).trust.source]).toEqual([0, 'installation'])
  expect((await server.cli('inspect', path, '--trust', file(ca.pem))).code).toBe(1)
})

test('fetches the status list only with --status', async () => {
  const lists = await serveStatusLists({ good: signer })
  const status = lists.entry('good', STATUS_INDEX.revoked)
  const args = [
    file(await issuePid('dc+sd-jwt', signer, { holderKey: holder.publicJwk, status })),
    '--trust',
    file(ca.pem),
  ]
  const [without, asked] = await Promise.all([inspect(...args), inspect(...args, '--status')]).finally(lists.close)
  expect([without.code, asked.code]).toEqual([0, 1])
  expect(asked.stdout).toMatch(/FAILED +status .*revoked/)
})

test.each([
  [['no-such-file'], /Cannot read no-such-file/],
  [[file(sdJwt), '--at', '01/02/2026'], /^--at: Write the time as/],
  [[file(sdJwt), '--trust', file('see attachment')], /is not a certificate/],
])('explains a wrong call (%#)', async (args, message) => {
  expect(await inspect(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) })
})
