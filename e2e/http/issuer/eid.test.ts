import { afterAll, expect, test } from 'vitest'
import { fetchTcToken, runEidClient } from '../../support/eid/eid-client'
import { type Outcome, startEidServer } from '../../support/eid/eid-server'
import { locationOf, send, succeeded } from '../../support/foreign/http'
import { readCopy } from '../../support/foreign/read-credentials'
import { setUpIssuer } from '../../support/foreign/set-up-issuer'
import { REDIRECT_URI } from '../../support/foreign-wallet'
import { startServer } from '../../support/server'
import { sharedServer } from '../../support/shared-server'
import { expireAuthorization } from './database'

const eid = await startEidServer()
const server = await startServer({ env: { ...eid.env, TESSERA_PID_PER_PERSON: 'one', TESSERA_RATE_LIMITS: 'off' } })
afterAll(() => Promise.all([server.stop(), eid.close()]))
const { issuer, withRequest } = setUpIssuer(server)

const CLOSED = `${issuer}/authorize`
const OTHER_BROWSER = `${CLOSED}?error=other_browser`

/** A browser on the page that starts the eID client. */
async function begin(wallet?) {
  wallet ??= await withRequest()
  const begun = await send('POST', wallet.page('identify'))
  const cookie = begun.headers.getSetCookie()[0].split(';')[0]
  const page = locationOf(begun).href
  const link = /href="([^"]+eID-Client[^"]+)"/.exec((await send('GET', page, { cookie })).text)[1]
  return { wallet, page, link, open: async (url: string) => locationOf(await send('GET', url, { cookie })) }
}

async function identify(outcome?: Outcome) {
  const { wallet, link, open } = await begin()
  wallet.code = (await open(await runEidClient(link, eid, outcome))).searchParams.get('code')
  succeeded(await wallet.redeem())
  return wallet
}

async function attributesOf(wallet) {
  const read = async (id) => (await readCopy((await wallet.batch(id, 1)).credentials[0])).attributes
  return { sdJwt: await read('pid_sd_jwt'), mdoc: await read('pid_mdoc') }
}

test('a card becomes a PID in both formats, and nothing of it is logged', async () => {
  const common = {
    family_name: 'MUSTERMANN',
    given_name: 'ERIKA',
    place_of_birth: { locality: 'BERLIN' },
    issuing_country: 'DE',
  }
  expect(await attributesOf(await identify({ delay: 1 }))).toMatchObject({
    sdJwt: {
      ...common,
      birth_family_name: 'GABLER',
      birthdate: '1964-08-12',
      nationalities: ['DE'],
      address: { street_address: 'HEIDESTRAẞE 17', postal_code: '51147', locality: 'KÖLN', country: 'DE' },
    },
    mdoc: { ...common, birth_date: { value: '1964-08-12' }, nationality: ['DE'], resident_city: 'KÖLN' },
  })
  expect(await server.sql('SELECT DISTINCT identity_source FROM issuer_record')).toEqual([{ identity_source: 'eid' }])
  expect(server.output()).not.toMatch(/MUSTERMANN|E71CA5ED/)
})

test('so does an awkward card', async () => {
  const chip = {
    DocumentType: 'AR',
    GivenNames: '',
    DateOfBirth: { DateString: '1975    ' },
    PlaceOfBirth: { NoPlaceInfo: '' },
    Nationality: 'XXA',
    PlaceOfResidence: { FreetextPlace: 'HAUS 3, ULM' },
  }
  const common = { given_name: '', place_of_birth: { no_place_info: true } }
  expect(await attributesOf(await identify({ chip }))).toMatchObject({
    sdJwt: { ...common, birthdate: '1975-00-00', nationalities: ['QS'], address: { formatted: 'HAUS 3, ULM' } },
    mdoc: { ...common, birth_date: { value: '1975-00-00' }, nationality: ['QS'], resident_address: 'HAUS 3, ULM' },
  })
})

test('the RestrictedID tells who is who, and names do not', async () => {
  const card = (id: string, FamilyNames: string) => ({ chip: { RestrictedID: { ID: id.repeat(32) }, FamilyNames } })
  const first = await identify(card('A1', 'ALT'))
  const namesake = await identify(card('B2', 'ALT'))
  await identify(card('A1', 'NEU'))
  expect([(await first.refresh()).status, (await namesake.refresh()).status]).toEqual([400, 200])
})

test('the TC Token has the pre-shared key, and not the id that fetches the result', async () => {
  const token = await fetchTcToken((await begin()).link)
  const session = [...eid.sessions.values()].at(-1)
  expect(token).toEqual({
    ServerAddress: new URL('/paos', eid.env.TESSERA_EID_SERVER_URL).href,
    SessionIdentifier: session.psk.ID,
    RefreshAddress: expect.stringMatching(`^${issuer}/return\\?state=[\\w-]{43}&secret=[\\w-]{43}$`),
    CommunicationErrorAddress: token.RefreshAddress.split('&')[0],
    Binding: 'urn:liberty:paos:2006-08',
    'PathSecurity-Protocol': 'urn:ietf:rfc:4279',
    'PathSecurity-Parameters': session.psk.Key,
  })
})

test('the refresh address works once, and only in the browser that began', async () => {
  const [own, other] = [await begin(), await begin()]
  const refresh = await runEidClient(own.link, eid)
  expect((await other.open(own.page)).href).toBe(OTHER_BROWSER)
  expect((await other.open(refresh)).href).toBe(OTHER_BROWSER)

  const [closed, granted] = (await Promise.all([own.open(refresh), own.open(refresh)])).map(String).sort()
  expect([closed, granted]).toEqual([CLOSED, expect.stringContaining(`${REDIRECT_URI}?code=`)])
  expect(new URL(granted).searchParams.get('state')).toBe(own.wallet.state)
})

test.each([
  ['no secret', (address: string) => address.split('&')[0], 'unavailable'],
  ['the secret of an earlier TC Token', (address: string) => address, 'invalid'],
])('whoever passes the link on cannot fetch the result with %s', async (_, addressFrom, error) => {
  const { link, open } = await begin()
  const { RefreshAddress } = await fetchTcToken(link)
  await runEidClient(link, eid)
  const before = eid.exchanges.length
  expect((await open(addressFrom(RefreshAddress))).searchParams.get('error')).toBe(error)
  expect(eid.exchanges).toHaveLength(before)
})

test.each<[string, Outcome | 'cancel', string, string]>([
  ['a cancellation', 'cancel', 'cancelled', 'noResultYet'],
  ['a revoked card', { error: 'getResult#invalidDocument' }, 'refused', 'invalidDocument'],
  ['an expired card', { chip: { DateOfExpiry: '2020-10-31' } }, 'refused', 'has expired'],
  ['a low level', { level: 'http://bsi.bund.de/eID/LoA/normal' }, 'too_weak', 'level of assurance'],
  ['a withheld name', { withheld: ['FamilyNames'] }, 'incomplete', 'FamilyNames was not released'],
])('%s gives no code, and the person can try again', async (_, outcome, error, logged) => {
  const { wallet, link, open } = await begin()
  expect((await open(await runEidClient(link, eid, outcome))).href).toBe(wallet.page('authorize', { error }))
  await expect.poll(server.output).toContain(logged)

  const again = await begin(wallet)
  expect((await again.open(await runEidClient(again.link, eid))).searchParams.has('code')).toBe(true)
})

test('a result that was changed on its way gives no code', async () => {
  const { wallet, link, open } = await begin()
  const refresh = await runEidClient(link, eid)
  eid.spoilNextAnswer({ message: (xml) => xml.replace('ERIKA', 'EVE') })
  expect((await open(refresh)).href).toBe(wallet.page('authorize', { error: 'invalid' }))
})

test("the eID client's word that all went well counts for nothing", async () => {
  const { wallet, link, open } = await begin()
  const { RefreshAddress } = await fetchTcToken(link)
  expect((await open(`${RefreshAddress}&ResultMajor=ok`)).href).toBe(wallet.page('authorize', { error: 'refused' }))
})

test('when the eID-Server fails, the TC Token only leads back to the page', async () => {
  const { wallet, link, open } = await begin()
  eid.spoilNextAnswer({ status: 503 })
  const { CommunicationErrorAddress, ...rest } = await fetchTcToken(link)
  expect(rest).toEqual({ ServerAddress: '', SessionIdentifier: '', RefreshAddress: '', Binding: '' })
  expect((await open(CommunicationErrorAddress)).href).toBe(wallet.page('authorize', { error: 'unavailable' }))
  await expect.poll(server.output).toContain('useID was answered with status 503')
})

test('one link opens five sessions at most', async () => {
  const { link } = await begin()
  const before = eid.exchanges.length
  for (let count = 0; count < 5; count++) await fetchTcToken(link)
  expect([(await fetchTcToken(link)).ServerAddress, eid.exchanges.length - before]).toEqual(['', 5])
})

test('after the issuance session has ended, the page, the link and the refresh address lead nowhere', async () => {
  const { wallet, page, link, open } = await begin()
  const refresh = await runEidClient(link, eid)
  await expireAuthorization(server, wallet)
  const before = eid.exchanges.length
  const { CommunicationErrorAddress } = await fetchTcToken(link)
  expect([await open(page), CommunicationErrorAddress, await open(refresh)].map(String)).toEqual([
    CLOSED,
    CLOSED,
    CLOSED,
  ])
  expect(eid.exchanges).toHaveLength(before)
})

test('a server does not start without its settings, and names them', async () => {
  const start = startServer({ env: { ...eid.env, TESSERA_EID_SIGNING_KEY: '' } })
  await expect(start).rejects.toThrow('TESSERA_EID_SIGNING_KEY must be set.')
})

test('with another identity source the addresses do not exist', async () => {
  const statusOf = async (path) => (await send('GET', `${sharedServer().url}/issuer/${path}`)).status
  expect([await statusOf('eid'), await statusOf('eid/tc-token')]).toEqual([404, 404])
})
