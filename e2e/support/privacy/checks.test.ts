import { createHash, randomBytes } from 'node:crypto'
import { describe, expect, test } from 'vitest'
import { linksBetweenIssuers, linksBetweenPresentations, secretsAtProvider, tracesAtIssuers } from './checks'
import type { HttpRequest, Party, Person, Receipt, Step } from './recording'

const crowd = ['ann', 'bob', 'cem'].map((name) => ({ name, device: 'phone' }))
const [ann, bob] = crowd as [Person, Person]

const fresh = () => randomBytes(32).toString('base64url')
const hidden = (value: unknown) => Buffer.from(JSON.stringify(value)).toString('base64url')
const visit = (person: Person, title: string, more = {}): Step => ({ person, title, kind: 'presentation', ...more })

const request = (party: Party, step: Step, data: Partial<HttpRequest>): Receipt => ({
  party,
  step,
  kind: 'request',
  data: { method: 'GET', url: '/', headers: {}, body: '', ...data },
})

describe('links between presentations', () => {
  type Own = (person: Person, turn: number) => object

  function linksWith(shows: Own, stepOf: Own = () => ({})) {
    const recording = [0, 1, 2, 3].flatMap((turn) =>
      crowd.map((person) => {
        const body = hidden({ day: '2026-01-05', salt: fresh(), ...shows(person, turn) })
        return request('verifier', visit(person, `visit ${turn}`, stepOf(person, turn)), { body })
      }),
    )
    return linksBetweenPresentations(recording)
  }
  const placesOf = (...given: Parameters<typeof linksWith>) =>
    linksWith(...given).map(({ person, at }) => `${person} ${at.replace('request.body.', '')}`)

  test("fresh values, and those that everyone's have, are none", () => {
    expect(linksWith(() => ({}))).toEqual([])
  })

  test('a value that comes twice is named, wherever it stands the second time', () => {
    const value = fresh()
    expect(linksWith((person, turn) => (person === ann && turn < 2 ? { [turn ? 'kid' : 'jti']: value } : {}))).toEqual([
      { person: 'ann', value, at: 'request.body.jti', between: ['visit 0', 'visit 1'] },
    ])
  })

  test('a fixed part of a random value is one', () => {
    const idOf = (person: Person) => Buffer.concat([randomBytes(9), Buffer.alloc(8, person.name), randomBytes(9)])
    expect(placesOf((person) => ({ id: idOf(person).toString('base64url') }))).toContain('ann id')
  })

  test('a small number is one, although others show it in another field', () => {
    expect(placesOf((person) => ({ version: 7, counter: person === ann ? 7 : 0 }))).toContain('ann counter')
  })

  test('the length of a list is one', () => {
    const digests = (person: Person) => Array.from({ length: person === ann ? 3 : 2 }, fresh)
    expect(placesOf((person) => ({ _sd: digests(person) }))).toContain('ann _sd.length')
  })

  test('a value that only part of the crowd shares is one', () => {
    expect(placesOf((person) => (person === ann ? {} : { list: 'second' }))).toContain('bob list')
  })

  test('a random small number is one only if it never changes', () => {
    expect(placesOf((person, turn) => ({ digestID: person === ann && turn < 3 ? 9 : turn }))).toEqual([])
    expect(placesOf((person, turn) => ({ digestID: person === ann ? 9 : turn }))).toEqual(['ann digestID'])
  })

  test('a claim is none where it was disclosed, and is one where it was not', () => {
    const shows = ({ name }: Person) => ({ name: `${name} of Cologne` })
    const disclosing = (turns: number) => (person: Person, turn: number) =>
      turn < turns ? { disclosed: [shows(person).name] } : {}
    expect(placesOf(shows, disclosing(4))).toEqual([])
    expect(placesOf(shows, disclosing(3))).toContain('ann name')
  })

  test('the uses of one pseudonym may share a value, and two pseudonyms may not', () => {
    const shows = ({ name }: Person) => ({ handle: name })
    expect(placesOf(shows, () => ({ pseudonym: 'one' }))).toEqual([])
    expect(placesOf(shows, (_, turn) => ({ pseudonym: turn < 2 ? 'one' : 'two' }))).toContain('ann handle')
  })

  test('a person without a crowd cannot pass', () => {
    expect(() => linksBetweenPresentations([request('verifier', visit(ann, 'alone'), {})])).toThrow('no one')
  })
})

describe('secrets at the provider', () => {
  const secrets = [
    { what: 'attribute', value: 'Max' },
    { what: 'address', value: 'bank.example' },
  ]
  const step = visit(ann, 'visit')
  const hash = createHash('sha256').update('bank.example').digest('hex')

  test.each<[string, Receipt, string]>([
    ['a body', request('provider', step, { body: hidden({ name: 'MAX' }) }), 'attribute'],
    ['a referrer', request('provider', step, { headers: { referer: 'https://bank.example/' } }), 'address'],
    ['an address', request('provider', step, { url: '/wallet?from=https%3A%2F%2Fbank%2Eexample' }), 'address'],
    ['a row, hashed', { party: 'provider', step, kind: 'row', table: 't', data: { rp: `\\x${hash}` } }, 'address'],
    ['the log', { party: 'provider', step, kind: 'log', data: '{"msg":"signed for Max"}' }, 'attribute'],
  ])('one in %s is named', (_, receipt, what) => {
    expect(secretsAtProvider([receipt], secrets)).toMatchObject([{ what, during: 'ann: visit' }])
  })

  test("letters in random text, and another party's traffic, are none", () => {
    const recording = [request('provider', step, { body: 'q8-Max_3kF' }), request('verifier', step, { body: 'Max' })]
    expect(secretsAtProvider(recording, secrets)).toEqual([])
  })
})

describe('traces at issuers', () => {
  const step = visit(ann, 'visit')
  const atIssuer = (data: Partial<HttpRequest>, during = step) => request('pid-issuer', during, data)
  const list = { url: '/issuer/status/1' }
  const token = { method: 'POST', url: '/issuer/token', body: 'grant_type=refresh_token' }
  const batch = { method: 'POST', url: '/issuer/credential' }
  const row: Receipt = { party: 'pid-issuer', step, kind: 'row', table: 'uses', data: {} }
  const tracesIn = (...recording: Receipt[]) =>
    tracesAtIssuers(recording, [{ what: 'address', value: 'bank.example' }]).map(({ at }) => at)

  test('a whole list, a refill and an issuance are none', () => {
    const issuance = atIssuer({ url: '/issuer/par' }, { ...step, kind: 'issuance' })
    expect(tracesIn(atIssuer(list), atIssuer(token), atIssuer(batch), row, issuance)).toEqual([])
  })

  test.each<[string, Receipt[], string]>([
    ['a question about one entry', [atIssuer({ url: '/issuer/status/1?idx=4' })], 'GET /issuer/status/1?idx=4'],
    ['a part of a list', [atIssuer({ ...list, headers: { range: 'bytes=4-4' } })], 'GET /issuer/status/1'],
    ['a logo', [atIssuer({ url: '/logo.png' })], 'GET /logo.png'],
    ['a row without a refill', [row], 'row uses'],
    [
      "a call during someone else's refill",
      [atIssuer(token, visit(bob, 'visit')), atIssuer(batch)],
      'POST /issuer/credential',
    ],
    ['a refill that names the site', [atIssuer({ ...token, body: `${token.body}&for=bank.example` })], 'request.body'],
    [
      'a fetch that names the site',
      [atIssuer({ ...list, headers: { origin: 'https://bank.example' } })],
      'request.headers.origin',
    ],
  ])('%s is named', (_, recording, at) => {
    expect(tracesIn(...recording)).toEqual([at])
  })
})

describe('links between issuers', () => {
  const own = new Map(crowd.map((person) => [person, fresh()]))
  const issuance = (person: Person): Step => ({ person, title: 'card', kind: 'issuance' })
  const honest = crowd.flatMap((person) => [
    request('pid-issuer', issuance(person), { body: hidden({ client: 'wallet.example', key: own.get(person) }) }),
    request('pid-issuer', issuance(person), { body: hidden({ key: own.get(person) }) }),
    request('library-issuer', issuance(person), { body: hidden({ client: 'wallet.example', key: fresh() }) }),
  ])

  test('a key that one issuer sees twice, and the name of all wallets, are none', () => {
    expect(linksBetweenIssuers(honest)).toEqual([])
  })

  test("the verifier's fetch of both whole lists in one person's turn is none, but a marked fetch is", () => {
    const fetches = (url) =>
      ['pid-issuer', 'library-issuer'].map((party) => request(party, visit(bob, 'bank'), { method: 'GET', url }))
    expect(linksBetweenIssuers([...honest, ...fetches('/issuer/status/1')])).toEqual([])
    expect(linksBetweenIssuers([...honest, ...fetches('/issuer/status/1?who=bob')])).not.toEqual([])
  })

  test("a key in one's traffic and the other's database is named", () => {
    const data = { key: `\\x${Buffer.from(own.get(bob) as string, 'base64url').toString('hex')}` }
    const row: Receipt = { party: 'library-issuer', step: issuance(bob), kind: 'row', table: 't', data }
    expect(linksBetweenIssuers([...honest, row])).toMatchObject([
      { person: 'bob', value: own.get(bob), between: ['pid-issuer', 'library-issuer'] },
    ])
  })
})
