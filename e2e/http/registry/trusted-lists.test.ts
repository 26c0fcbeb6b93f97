import { once } from 'node:events'
import { createServer } from 'node:http'
import { validateLoTE } from '@owf/eudi-lote'
import { afterAll, expect, test } from 'vitest'
import { sdJwtQuery } from '@/e2e/support/relying-party'
import { startServer } from '@/e2e/support/server'
import { daysFromNow, ISSUER, publishedAnchors, scratchFile } from '@/e2e/support/test-issuer'
import { foreignList } from '@/e2e/support/trusted-list'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { readCertificates, toPem } from '@/lib/formats/x509/pem'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import { verifyTrustedList } from '@/lib/protocol/trusted-list/verify-trusted-list'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { setUpParties } from '../verifier/harness'
import { walletWithPid } from '../wallet/harness'

// Lists are read again as often as status lists may be.
const server = await startServer({ env: { TESSERA_STATUS_TTL: '1' } })
afterAll(server.stop)
const { bank, ca: manual, open } = await setUpParties(server)

const operator = await (await createTestCa('List operator')).issueSigner()
const [first, second] = [await createTestCa('First CA'), await createTestCa('Second CA')]
let served
const http = createServer((_, response) => (served ? response.end(served) : response.writeHead(503).end()))
await once(http.listen(0, '127.0.0.1'), 'listening')
afterAll(() => http.close().closeAllConnections())
const url = `http://127.0.0.1:${http.address().port}/pid-providers`
const ownUrl = `${server.url}/trust/issuers.jwt`

async function publish(LoTESequenceNumber, services, scheme = {}, signer = operator) {
  served = await foreignList(signer, services, { LoTESequenceNumber, ...scheme })
}

function goDown() {
  served = undefined
}

const textAt = async (address) => (await fetch(address)).text()
const follow = (list, address = url, pem = toPem(operator.chain)) =>
  server.cli('trust', 'follow', list, address, '--signer', scratchFile(server, pem))
const eventually = (read) => expect.poll(read, { timeout: 15_000, interval: 200 })
const problem = async () =>
  (await server.sql('SELECT problem FROM platform_followed_list WHERE url = $1', [url]))[0].problem

async function trusted() {
  const pem = await publishedAnchors(server, 'issuers')
  return Object.entries({ manual, first, second }).flatMap(([name, ca]) => (pem.includes(ca.pem) ? name : []))
}

test.each(TRUST_LISTS)('%s.jwt is a list of trusted entities with the anchors of the PEM file', async (list) => {
  const jws = await textAt(`${server.url}/trust/${list}.jwt`)
  const signers = readCertificates(await textAt(`${server.url}/trust/list-signer.pem`))
  const { anchors } = await verifyTrustedList(jws, { list, signers, now: new Date() })
  expect(validateLoTE(decodeJwt('list', jws).payload).errors).toEqual([])
  expect(toPem(anchors.map(({ certificate }) => certificate))).toBe(await publishedAnchors(server, list))
})

test('a list of another kind or signer, or at an unsafe address, is not followed', async () => {
  await publish(5, [first])
  const results = await Promise.all([
    follow('registrars'),
    follow('issuers', url, second.pem),
    follow('issuers', 'http://list.example/'),
  ])
  expect(results).toMatchObject(
    ['no list of registrars', 'another signer', 'must be an https URL'].map((text) => ({
      code: 2,
      stderr: expect.stringContaining(text),
    })),
  )
  expect(await server.sql('SELECT url FROM platform_followed_list')).toEqual([])
})

test("a followed list's anchors count, and our own list passes them on under a higher number", async () => {
  const numberOfOurs = async () =>
    decodeJwt('list', await textAt(ownUrl)).payload.LoTE.ListAndSchemeInformation.LoTESequenceNumber
  const before = await numberOfOurs()
  expect((await follow('issuers')).code).toBe(0)
  await eventually(trusted).toEqual(['manual', 'first'])
  expect(await numberOfOurs()).toBe(before + 1)
  const listed = JSON.parse((await server.cli('trust', 'list', 'issuers')).stdout)
  expect(listed.at(-1)).toMatchObject({
    url,
    sequence: 5,
    state: 'current',
    anchors: [{ subject: 'C=EU, CN=First CA' }],
  })
})

const from = (list) => ({
  credentials: [
    { ...sdJwtQuery(['family_name']).credentials[0], trusted_authorities: [{ type: 'etsi_tl', values: [list] }] },
  ],
})

test.each([
  ['the followed list', 'its issuer', 'verified', url, first],
  ['the followed list', 'an issuer added by hand', 'query_not_met', url, manual],
  ['our own list', 'an issuer added by hand', 'verified', ownUrl, manual],
  ['our own list', 'a followed issuer', 'verified', ownUrl, first],
])('asked for %s, an answer from %s is %s', async (_list, _issuer, outcome, list, ca) => {
  const exchange = await open('dc+sd-jwt', { dcql_query: from(list) })
  await exchange.answer({ signer: await ca.issueSigner({ uris: [ISSUER] }) })
  const { status, error } = await exchange.read()
  expect(error?.code ?? status).toBe(outcome)
})

test('the wallet offers a card only if its anchor is on the list that is named, which it does not fetch', async () => {
  const calls = []
  const wallet = await walletWithPid(server, { fetch: (address, init) => calls.push(address) && fetch(address, init) })
  const outcomeFor = async (list) =>
    openRequest(wallet, (await bank.ask(from(list))).request_url).then(
      () => 'offered',
      ({ code }) => code,
    )
  expect([await outcomeFor(ownUrl), await outcomeFor(url)]).toEqual(['offered', 'no_matching_card'])

  const [own] = readCertificates(await publishedAnchors(server, 'issuers'))
  await publish(6, [first, { anchor: own }])
  await eventually(() => outcomeFor(url)).toBe('offered')
  expect(calls).not.toContain(url)
})

test('an anchor that is withdrawn or left out stops counting, unless it was also added by hand', async () => {
  await publish(7, [{ ...first, status: 'withdrawn' }, second, manual])
  await eventually(trusted).toEqual(['manual', 'second'])
  await publish(8, [first])
  await eventually(trusted).toEqual(['manual', 'first'])
})

test.each([
  ['an older list', () => publish(7, [second]), 'older than'],
  [
    'an earlier issue of the same number',
    () => publish(8, [second], { ListIssueDateTime: daysFromNow(-1).toISOString() }),
    '(number 8) is older',
  ],
  ['a forged list', async () => publish(9, [second], {}, await second.issueSigner()), 'another signer'],
  ['a server that is down', goDown, 'answered 503'],
])('%s is noted, and the last good edition stays', async (_, fault, text) => {
  await fault()
  await eventually(problem).toContain(text)
  expect(await server.sql('SELECT sequence::int, anchors FROM platform_followed_list')).toEqual([
    { sequence: 8, anchors: [Buffer.from(first.anchor)] },
  ])
})

test('a stale list counts for nothing until a new edition comes', async () => {
  await server.sql('UPDATE platform_followed_list SET next_update = now()')
  await eventually(trusted).toEqual(['manual'])
  await publish(9, [second])
  await eventually(trusted).toEqual(['manual', 'second'])
  expect(await problem()).toBeNull()
})

test('what a Tessera list only passes on is not taken over, so that no circle of lists keeps an anchor alive', async () => {
  const { anchors } = JSON.parse(
    (await follow('issuers', ownUrl, await textAt(`${server.url}/trust/list-signer.pem`))).stdout,
  )
  expect(anchors.map(({ subject }) => subject)).toEqual([
    expect.stringContaining('Tessera Issuer CA'),
    expect.stringContaining('Test CA'),
  ])

  expect((await server.cli('trust', 'remove', 'issuers', scratchFile(server, second.pem))).stderr).toContain(
    `comes from ${url}`,
  )
  expect((await server.cli('trust', 'unfollow', 'issuers', url)).code).toBe(0)
  await eventually(trusted).toEqual(['manual'])
})
