import { X509Certificate } from 'node:crypto'
import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { publishedAnchors, scratchFile } from '@/e2e/support/test-issuer'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { readCertificates, toPem } from '@/lib/formats/x509/pem'
import { setUpParties } from './harness'

const server = sharedServer()
const { ca, signer, open } = await setUpParties(server)
const file = (content) => scratchFile(server, content)
const fingerprintOf = ({ anchor }) => new X509Certificate(anchor).fingerprint256
const bank = ['rp', 'add', '--name', 'Bank', '--url', 'https://bank.example']

test.concurrent.for([
  ['no options', ['rp', 'add'], /--name is required.\n--url is required/],
  [
    'a name of two lines and plain http',
    ['rp', 'add', '--name', 'A\nB', '--url', 'http://bank.example'],
    /--name must be one line.*\n--url must be an https URL/,
  ],
  ['an unknown option', [...bank, '--alow', 'x'], /Unknown option '--alow'/],
  ['a file that is no query', [...bank, '--allow', file('{}')], /is not a DCQL query: credentials:/],
  ['a file in a legacy code page', [...bank, '--allow', file(Buffer.from('"straße"', 'latin1'))], /is not UTF-8/],
  ['an unknown list', ['trust', 'add', 'issuer', file(ca.pem)], /no list "issuer". The lists are issuers,/],
  ['a missing file', ['trust', 'add', 'issuers', `${file('')}.pem`], /there is no such file/],
  ['a file that is no certificate', ['trust', 'add', 'issuers', file('hello!')], /is not a certificate/],
  ["a signer's certificate", ['trust', 'add', 'issuers', file(toPem(signer.chain))], /holds no CA certificate/],
  ['an anchor of another list', ['trust', 'remove', 'registrars', file(ca.pem)], /is not on the list registrars/],
])('a command with %s says what is wrong', async ([, args, message], { expect }) => {
  expect(await server.cli(...args)).toEqual({ code: 2, stdout: '', stderr: expect.stringMatching(message) })
})

test('of a whole chain only the CA is added, and once', async () => {
  const other = await createTestCa('Chain CA')
  const chain = file(toPem([...(await other.issueSigner({ name: 'Chain leaf' })).chain, other.anchor, other.anchor]))
  await server.cli('trust', 'add', 'issuers', chain)

  const listed = JSON.parse((await server.cli('trust', 'list')).stdout)
  expect(listed.filter(({ subject }) => subject.includes('Chain '))).toEqual([
    {
      list: 'issuers',
      fingerprint: fingerprintOf(other).replaceAll(':', '').toLowerCase(),
      subject: 'C=EU, CN=Chain CA',
      expires_at: '2060-01-01T00:00:00.000Z',
    },
  ])
})

test('a removed anchor stops counting on the running server within five seconds', async () => {
  async function errorOfAnswer() {
    const exchange = await open()
    await exchange.answer()
    return (await exchange.read()).error?.code
  }
  expect(await errorOfAnswer()).toBeUndefined()

  const { stdout } = await server.cli('trust', 'remove', 'issuers', fingerprintOf(ca))

  expect(JSON.parse(stdout)).toEqual({ list: 'issuers', removed: 1 })
  await expect.poll(errorOfAnswer, { timeout: 5000, interval: 250 }).toBe('untrusted_chain')
  expect(await publishedAnchors(server, 'issuers')).not.toContain(ca.pem)
})

test.each([
  ['issuers', 'Issuer'],
  ['wallet-providers', 'Wallet Provider'],
  ['relying-parties', 'Relying Party'],
  ['registrars', 'Registrar'],
  ['pseudonyms', 'Pseudonym'],
])("%s.pem holds the installation's %s CA and none of its others", async (list, name) => {
  const subjects = readCertificates(await publishedAnchors(server, list)).map((der) => new X509Certificate(der).subject)
  expect(subjects.filter((subject) => subject.includes('Tessera'))).toEqual([expect.stringContaining(`${name} CA`)])
})

test('an unknown list is not found', async () => {
  expect((await fetch(`${server.url}/trust/others.pem`)).status).toBe(404)
})
