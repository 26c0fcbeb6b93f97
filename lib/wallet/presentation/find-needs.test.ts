import { describe, expect, test } from 'vitest'
import { findNeeds } from './find-needs'
import { defaultSelection, gapIn, selectedShares } from './selection'
import { signerOf } from './transactions'

const now = new Date('2027-03-01T10:00:00Z')
const NAMES = { adult: 'Adult', over_18: 'Adult', born: 'Born', birth: 'Born', name: 'Name', number: 'Number' }

function holding(type, claims, { mdoc, ...more } = {}) {
  const prefix = mdoc ? ['ns'] : []
  return {
    configurationId: `${type} ${mdoc}`,
    format: mdoc ? 'mso_mdoc' : 'dc+sd-jwt',
    type,
    claims: mdoc ? { ns: claims } : claims,
    labels: Object.keys(claims).map((name) => ({ path: [...prefix, name], label: { en: NAMES[name] } })),
    tiedClaims: [],
    authorityKeyIds: [],
    copyIds: ['copy'],
    ...more,
  }
}

const card = (id, holdings, more) => ({ id, look: { name: { en: id } }, addedAt: '2027-01-01', holdings, ...more })
const idCard = (sdJwt) =>
  card('id', [
    holding('id', { adult: true, born: '1964', name: 'Erika' }, sdJwt),
    holding('id', { over_18: true, birth: '1964' }, { mdoc: true }),
  ])
const id = idCard()
const oldClub = card('old', [holding('club', { number: 1 }, { authorityKeyIds: ['key'] })])
const newClub = card('new', [holding('club', { number: 2 })], { addedAt: '2027-02-01' })
const licence = (more) => card('licence', [holding('licence', { number: 3, name: 'E' }, { mdoc: true, ...more })])

const sdJwt = (id, type, ...names) => ({
  id,
  format: 'dc+sd-jwt',
  meta: { vct_values: [type] },
  claims: names.map((name) => ({ id: name, path: [name] })),
})
const mdoc = (id, type, ...names) => ({
  id,
  format: 'mso_mdoc',
  meta: { doctype_value: type },
  claims: names.map((name) => ({ path: ['ns', name] })),
})
const ASK = {
  adult: sdJwt('adult', 'id', 'adult'),
  born: sdJwt('born', 'id', 'born'),
  both: sdJwt('both', 'id', 'born', 'name'),
  adultMdoc: mdoc('adultMdoc', 'id', 'over_18'),
  bornMdoc: mdoc('bornMdoc', 'id', 'birth'),
  club: sdJwt('club', 'club', 'number'),
  licence: mdoc('licence', 'licence', 'number'),
  absent: sdJwt('absent', 'other', 'name'),
}

/** `sets` are lists of options such as `a+b`; one that begins with `?` is optional. */
function needsFor(sets, { held = [id, oldClub, newClub], signers = [], unregistered = [], change } = {}) {
  const credential_sets = sets.map((set) => ({
    required: set[0] !== '?',
    options: set.filter((option) => option !== '?').map((option) => option.split('+')),
  }))
  const credentials = Object.values({ ...ASK, ...change })
  const transactions = signers.map((credential_ids) => ({ content: { credential_ids } }))
  return findNeeds(
    { credentials, credential_sets },
    { held, transactions, unregisteredIds: new Set(unregistered), now },
  )
}

const optionsOf = (needs) => needs.map(({ options }) => options.map((parts) => parts.map((p) => p.queryId).join('+')))
const leaving = (needs, change) =>
  selectedShares(needs, { ...defaultSelection(needs), ...change }).map(({ queryId, cardId }) => `${queryId}:${cardId}`)

describe('the options of a set', () => {
  test.each([
    ['leave out what cannot be answered in full', ['absent', 'absent+adult', 'born'], ['born']],
    ['put a yes or no first, then the fewest values', ['both', 'born', 'adult'], ['adult', 'born', 'both']],
    ["keep the verifier's order among equals", ['club', 'born'], ['club', 'born']],
    ['are one where only the format differs', ['adultMdoc', 'adult'], ['adultMdoc']],
    ['are one where only the format of one part differs', ['adult+club', 'adultMdoc+club'], ['adult+club']],
    ['stay apart where the claims differ too', ['bornMdoc', 'adult'], ['adult', 'bornMdoc']],
  ])('%s', (_, set, offered) => expect(optionsOf(needsFor([set]))).toEqual([offered]))

  test('take the format that has copies', () => {
    const drained = idCard({ copyIds: [] })
    for (const held of [[drained], [{ ...drained, seed: {} }]]) {
      expect(optionsOf(needsFor([['adult', 'adultMdoc']], { held }))).toEqual([['adultMdoc']])
    }
  })

  test('put last what is not valid, or was not registered', () => {
    const held = [{ ...id, isSuspended: true }, oldClub]
    expect(optionsOf(needsFor([['adult', 'club']], { held }))).toEqual([['club', 'adult']])
    expect(optionsOf(needsFor([['adult', 'club']], { unregistered: ['adult'] }))).toEqual([['club', 'adult']])
  })
})

describe('what leaves', () => {
  test('is nothing optional until it is turned on', () => {
    const needs = needsFor([['adult'], ['?', 'club'], ['?', 'absent']])
    expect(optionsOf(needs)).toEqual([['adult'], ['club']])
    expect([leaving(needs), leaving(needs, { options: [0, 0] })]).toEqual([['adult:id'], ['adult:id', 'club:new']])
  })

  test('answers a query once, though two sets name it', () => {
    expect(leaving(needsFor([['adult'], ['adult+club']]))).toEqual(['adult:id', 'club:new'])
  })

  test('is one card unless the query allows more and the person wants it', () => {
    const cards = new Map([['club', ['old', 'new']]])
    const several = needsFor([['club']], { change: { club: { ...ASK.club, multiple: true } } })
    expect([leaving(several), leaving(several, { cards })]).toEqual([['club:new'], ['club:new', 'club:old']])
    expect(leaving(needsFor([['club']]), { cards })).toHaveLength(1)
  })

  test.each([
    ['value', { claims: [{ path: ['number'], values: [1] }] }],
    ['authority', { trusted_authorities: [{ type: 'aki', values: ['key'] }] }],
  ])('is only a card of the wanted %s', (_, more) => {
    const [{ options }] = needsFor([['club']], { change: { club: { ...ASK.club, ...more } } })
    expect(options[0][0].shares.map(({ cardId }) => cardId)).toEqual(['old'])
  })

  test('is the first claim set that can be met, with no choice about it', () => {
    const both = { ...sdJwt('both', 'id', 'number', 'born', 'name'), claim_sets: [['number'], ['born'], ['name']] }
    const [{ options }] = needsFor([['both']], { change: { both } })
    expect(options).toMatchObject([[{ shares: [{ paths: [['born']] }] }]])
  })

  test('is one claim set of each card, and a card that meets none is passed over', () => {
    const held = [{ name: 'E', street: 'S' }, { name: 'E' }, { street: 'S' }].map((claims, index) =>
      card(`card ${index}`, [holding('id', claims)]),
    )
    const both = { ...sdJwt('both', 'id', 'name', 'street'), claim_sets: [['name', 'street'], ['name']] }
    const [{ options }] = needsFor([['both']], { held, change: { both } })
    expect(Object.fromEntries(options[0][0].shares.map(({ cardId, paths }) => [cardId, paths]))).toEqual({
      'card 0': [['name'], ['street']],
      'card 1': [['name']],
    })
  })

  test('is marked where the verifier intends to keep it', () => {
    const asked = mdoc('licence', 'licence', 'number', 'name')
    asked.claims[1].intent_to_retain = true
    const [{ options }] = needsFor([['licence']], { held: [licence()], change: { licence: asked } })
    expect(options[0][0].shares[0].retained.map(({ path }) => path)).toEqual([['ns', 'name']])
  })
})

test.each([
  ['nothing turned on', [['?', 'club']], {}],
  ['a required need turned off', [['adult'], ['club']], { options: [0, undefined] }],
  ['no card ticked', [['club']], { cards: new Map([['club', []]]) }],
])('a selection with %s has a gap', (_, sets, change) => {
  const needs = needsFor(sets)
  expect(gapIn({ needs, transactions: [] }, { ...defaultSelection(needs), ...change })).toBe('card')
})

describe('a transaction', () => {
  test('makes the one set that can sign it required, less the options that cannot', () => {
    const needs = needsFor([['adult'], ['?', 'born', 'club']], { signers: [['club']] })
    expect([optionsOf(needs), leaving(needs)]).toEqual([
      [['adult'], ['club']],
      ['adult:id', 'club:new'],
    ])
  })

  test('that either of two optional sets can sign waits for one of them', () => {
    const held = [id, oldClub, licence({ maySignTransactions: true })]
    const needs = needsFor([['adult'], ['?', 'club'], ['?', 'licence']], { held, signers: [['club', 'licence']] })
    const gapWith = (options) => gapIn({ needs, transactions: [{}] }, { options, cards: new Map() })
    expect([gapWith([0]), gapWith([0, undefined, 0])]).toEqual(['signer', undefined])
  })

  test('is signed by a card that may, beside one that may not', () => {
    const needs = needsFor([['licence'], ['club']], { held: [licence(), oldClub], signers: [['licence', 'club']] })
    expect(signerOf(0, selectedShares(needs, defaultSelection(needs))).cardId).toBe('old')
  })

  test.each([
    ['an mdoc that was not authorised', licence(), 'licence'],
    ['a PID under another type', { ...oldClub, isPid: true }, 'club'],
  ])('cannot be signed by %s', (_, only, query) => {
    expect(needsFor([[query]], { held: [only], signers: [[query]] }).code).toBe('card_cannot_confirm')
  })
})

test('a query that cannot be met says what is there and what is missing', () => {
  expect(needsFor([['adult'], ['absent'], ['?', 'club']])).toMatchObject({
    code: 'no_matching_card',
    demands: [
      { isMet: true, options: [[{ name: { en: 'id' }, claims: [{ label: { en: 'Adult' } }] }]] },
      { isMet: false, options: [[{ type: 'other', claims: [{ path: ['name'] }] }]] },
    ],
  })
  expect(needsFor([['?', 'absent']])).toMatchObject({ code: 'no_matching_card', demands: [{ isMet: false }] })
  expect(needsFor([['adult']], { held: [idCard({ copyIds: [] })] }).code).toBe('no_copies_left')
})
