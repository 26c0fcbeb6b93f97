import { describe, expect, test } from 'vitest'
import { holdersIn } from './holders'

const party = { id: 'club-1', name: { '': 'Chess Club' } }
const at = (minute) => new Date(Date.UTC(2026, 0, 1, 0, minute)).toISOString()
const entry = (minute, more) => ({
  id: `entry-${minute}`,
  time: at(minute),
  outcome: 'completed',
  party,
  requested: [],
  presented: [],
  ...more,
})
const claims = (paths) => [{ type: 'card', claims: paths.map((path) => ({ path: [path].flat(), label: {} })) }]
const shown = (minute, paths, more) => entry(minute, { type: 'presentation', presented: claims(paths), ...more })
const signedIn = (minute, id) => entry(minute, { type: 'pseudonym_sign_in', pseudonym: { id } })
const erased = (minute, answered, more) =>
  entry(minute, { type: 'erasure', erasure: { answeredAt: at(answered) }, ...more })
const holder = (...log) => holdersIn(log.toReversed())[0]

const NAME = ['given_name', 'family_name']
const PID = 'eu.europa.ec.eudi.pid.1'

describe('what can identify a person', () => {
  test.each([
    [[['age_equal_or_over', '18'], [PID, 'age_over_21'], 'nationalities', ['address', 'country']], false],
    [['family_name', [PID, 'family_name']], false],
    [[['place_of_birth', 'locality']], false],
    [NAME, true],
    [
      [
        [PID, 'birth_date'],
        ['address', 'postal_code'],
      ],
      true,
    ],
    [['tax_id_code'], true],
    [['address'], true],
    [[['org.iso.18013.5.1', 'portrait']], true],
  ])('%j: %s', (paths, identifies) => {
    expect(holder(shown(1, paths)).identifies).toBe(identifies)
  })

  test('claims add up across presentations to one party, and not across parties', () => {
    expect(holder(shown(1, ['given_name']), shown(2, ['birthdate'])).identifies).toBe(true)
    const elsewhere = shown(2, ['birthdate'], { party: { ...party, id: 'other' } })
    expect(holdersIn([elsewhere, shown(1, ['given_name'])]).map(({ identifies }) => identifies)).toEqual([false, false])
  })

  test('an answer that was refused counts, and a request that was declined does not', () => {
    expect(holder(shown(1, NAME, { outcome: 'failed' })).identifies).toBe(true)
    const declined = entry(1, { type: 'presentation', outcome: 'declined', requested: claims(NAME) })
    expect(holder(declined)).toMatchObject({ identifies: false, claims: [] })
  })

  test('a pseudonym counts, also once the wallet has deleted it', () => {
    const deleted = entry(2, { type: 'pseudonym_deletion', pseudonym: { id: 'a' } })
    expect(holder(signedIn(1, 'a'), deleted)).toMatchObject({ identifies: true, pseudonyms: 1 })
  })
})

describe('an erasure', () => {
  test('covers what came before and what authenticated it, and nothing later', () => {
    const log = [shown(1, NAME), erased(2, 4), shown(3, [...NAME, 'birthdate'])]
    expect(holder(...log)).toMatchObject({ identifies: false, claims: [] })
    expect(holder(...log, shown(5, NAME))).toMatchObject({ identifies: true, claims: claims(NAME) })
  })

  test.each(['failed', 'declined', 'unfinished'])('that is %s covers nothing', (outcome) => {
    expect(holder(shown(1, NAME), erased(2, 3, { outcome })).identifies).toBe(true)
  })

  test('under one pseudonym leaves the other and the name', () => {
    const log = [shown(1, NAME), signedIn(2, 'a'), signedIn(3, 'b'), erased(4, 6), signedIn(5, 'a')]
    expect(holder(...log)).toMatchObject({ pseudonyms: 1, erasedPseudonyms: ['a'], claims: claims(NAME) })
    expect(holder(...log, erased(7, 9), shown(8, NAME))).toMatchObject({ pseudonyms: 1, claims: [] })
  })

  test('that needed a second proof covers only what that one reaches', () => {
    const log = [shown(1, NAME), signedIn(2, 'a'), erased(3, 6), shown(4, NAME), signedIn(5, 'a')]
    expect(holder(...log)).toMatchObject({ pseudonyms: 0, claims: claims(NAME) })
  })

  test('does not reach a pseudonym whose sign-in was given up', () => {
    const givenUp = { ...signedIn(5, 'a'), outcome: 'unfinished' }
    const log = [shown(1, NAME), signedIn(2, 'a'), erased(3, 6)]
    expect(holder(...log, shown(4, NAME), givenUp)).toMatchObject({ pseudonyms: 1, claims: [] })
    expect(holder(...log, givenUp)).toMatchObject({ pseudonyms: 1, claims: claims(NAME) })
  })

  test('reaches no pseudonym if two were shown before its answer', () => {
    const log = [signedIn(1, 'a'), signedIn(2, 'b'), erased(3, 6), signedIn(4, 'a'), signedIn(5, 'b')]
    expect(holder(...log)).toMatchObject({ pseudonyms: 2, erasedPseudonyms: [] })
  })

  test.each([
    ['never came back', { notedByUser: true }],
    ['had come back before', { returnedAt: at(5) }],
  ])('takes no sign-in for its proof if the person %s', (_, how) => {
    const erasure = erased(3, 30, { erasure: { answeredAt: at(30), ...how } })
    const log = [signedIn(1, 'b'), erasure, shown(4, NAME), signedIn(25, 'b')]
    expect(holder(...log)).toMatchObject({ pseudonyms: 1, erasedPseudonyms: [] })
  })

  test('takes neither a new pseudonym nor an entry from a file for its proof', () => {
    for (const change of [{ type: 'pseudonym_registration' }, { imported: true }]) {
      expect(holder(erased(1, 3), { ...signedIn(2, 'a'), ...change }).erasedPseudonyms).toEqual([])
    }
  })

  test('without a proof clears claims, and no pseudonym', () => {
    const byMail = erased(3, 3, { erasure: { way: 'mail', notedByUser: true } })
    const log = [shown(1, NAME), signedIn(2, 'a'), byMail]
    expect(holder(...log)).toMatchObject({ claims: [], pseudonyms: 1, erasedPseudonyms: [] })
  })

  test('by a card reaches what came with that kind of card, in any format', () => {
    const from = (minute, ...types) =>
      shown(minute, [], { presented: types.map((type) => ({ ...claims(NAME)[0], type })) })
    const typesLeft = (...log) => holder(...log).claims.map(({ type }) => type)
    const log = [from(1, PID), from(2, 'library', 'ticket'), erased(3, 5)]
    expect(typesLeft(...log, from(4, 'library'))).toEqual([PID])
    expect(typesLeft(...log, from(4, 'urn:eudi:pid:de:1'))).toEqual(['library', 'ticket'])
  })

  test('from a file cannot hide what this wallet gave', () => {
    const fromFile = erased(2, 3, { imported: true })
    expect(holder(shown(1, NAME), fromFile).identifies).toBe(true)
    expect(holder(shown(1, NAME, { imported: true }), fromFile).identifies).toBe(false)
  })
})

describe('parties with one identifier', () => {
  const by = (certifiedBy, domain, more) => ({ verifier: { certifiedBy, domains: [domain], ...more } })
  const [here, abroad] = [by('Home CA', 'club.example'), by('Foreign CA', 'chess.example')]
  const identifying = (...log) => holdersIn(log.toReversed()).map(({ identifies }) => identifies)

  test('are two under two authorities, and an erasure at one leaves the other', () => {
    expect(identifying(shown(1, ['given_name'], here), shown(2, ['birthdate'], abroad))).toEqual([false, false])
    const atFirst = erased(3, 4, { erasure: { answeredAt: at(4), about: 'entry-1' } })
    expect(holdersIn([atFirst, shown(2, NAME, abroad), shown(1, NAME, here)])).toMatchObject([
      { entryId: 'entry-1', identifies: false },
      { entryId: 'entry-2', identifies: true },
    ])
  })

  test.each([
    ['authority', by('Foreign CA', 'CLUB.example')],
    ['domain', by('Home CA', 'chess.example')],
  ])('are one if it has only changed its %s', (_, later) => {
    expect(identifying(shown(1, ['given_name'], here), shown(2, ['birthdate'], later))).toEqual([true])
  })

  describe('of which one has no certificate', () => {
    const fromFile = (name, contact) => ({
      imported: true,
      party: { id: party.id, name: { '': name } },
      contacts: { supportUris: [contact] },
    })
    const namesIn = (...log) => holdersIn(log.toReversed()).map(({ party }) => party.name[''])

    test.each(['help@other.example', 'https://club.example.org/', 'https://myclub.example/'])(
      'are two if it was given something, has another name, and is reached at %s',
      (contact) => {
        const declined = shown(1, [], { ...fromFile('Club', contact), presented: [], outcome: 'declined' })
        const log = [declined, shown(2, NAME, fromFile('Club', contact)), shown(3, ['sex'], here)]
        expect(namesIn(...log)).toEqual(['Chess Club', 'Club'])
        expect(identifying(...log)).toEqual([false, true])
      },
    )

    test.each([
      ['CHESS CLUB', 'help@other.example'],
      ['Club', 'help@Club.example'],
      ['Club', 'https://help.club.example/'],
    ])('are one if it is %s at %s', (name, contact) => {
      expect(namesIn(shown(1, NAME, fromFile(name, contact)), shown(2, ['sex'], here))).toEqual(['Chess Club'])
    })
  })

  test('are not made one by a file', () => {
    const bridge = shown(3, NAME, { ...by('Home CA', 'chess.example'), imported: true })
    expect(identifying(shown(1, NAME, here), shown(2, NAME, abroad), bridge)).toHaveLength(2)
  })

  test('another identifier is the same party only with the same key, domain and entity id', () => {
    const first = shown(1, NAME, by('Home CA', 'club.example', { key: 'k', registered: { entityId: 'e' } }))
    const moved = (change) =>
      shown(2, NAME, {
        party: { ...party, id: 'new' },
        ...by('Foreign CA', 'club.example', { key: 'k', entityId: 'e', ...change }),
      })
    const changes = [{}, { key: 'other' }, { entityId: 'other' }, { domains: ['chess.example'] }]
    expect(changes.map((change) => identifying(first, moved(change)).length)).toEqual([1, 2, 2, 2])
  })
})
