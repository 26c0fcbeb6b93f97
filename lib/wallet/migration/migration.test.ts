import { createDecipheriv, pbkdf2Sync } from 'node:crypto'
import { CompactEncrypt } from 'jose'
import { describe, expect, test } from 'vitest'
import { randomToken, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { holdersIn } from '../erasure/holders'
import { linkTo, reachOf } from '../log/contacts'
import { listLog, logEntries, newEntry } from '../log/log'
import { memoryVault } from '../testing/memory-vault'
import { exportWallet } from './export-wallet'
import { listFormerCards } from './former-cards'
import { importWallet } from './import-wallet'

const PASSWORD = 'grüne Wiese am Fluss'
const HEADER = { alg: 'PBES2-HS256+A128KW', enc: 'A128GCM' }

const newWallet = () => ({ vault: memoryVault(), now: () => new Date(), settings: { allowLoopbackHttp: false } })

const sealed = (content, header = HEADER) =>
  new CompactEncrypt(utf8(JSON.stringify(content))).setProtectedHeader(header).encrypt(utf8(PASSWORD))

async function importing(file, wallet = newWallet(), password = PASSWORD) {
  const result = await importWallet(wallet, Buffer.from(file), password).catch((error) => error)
  return { result, wallet, log: await listLog(wallet) }
}

const foreign = (more) => ({
  transactionIdentifier: '1',
  time: '2025-07-29T09:11:20',
  transactionType: 'Presentation',
  transactionResult: 'Completed',
  ...more,
})
const details = {
  interactingPartyIdentifier: { type: 'http://data.europa.eu/eudi/id/EUID', identifier: 'DE.42' },
  interactingPartyName: 'Van \u202eHire',
  interactingPartyContact: ['DE', 'javascript:alert(1)', '0049301234', 'mailto:a@van.example?bcc=b@spy.example'],
  purpose: [{ lang: 'en', content: 'To rent a van' }],
  dpaName: 'Authority',
  dpaContact: ['dpa@authority.example'],
  listOfClaimsPresented: [{ credentialIdentifier: 'urn:eudi:pid:de:1', claims: ['address', ['family_name']] }],
  transactionalData: { amount: '49.90' },
}
const small = await sealed({ transactionLog: [foreign(details)] })

const old = newWallet()
const party = { id: 'club-1', name: { '': 'Chess Club', de: 'Schachklub' } }
const claims = [{ type: 'pid', name: { en: 'ID' }, claims: [{ path: ['a', null, 1], label: { en: 'A' } }] }]
const entries = [
  { type: 'presentation', party, requested: claims, outcome: 'failed', reason: 'offline', transactions: ['payment'] },
  { type: 'pseudonym_sign_in', party, pseudonym: { id: 'p', alias: 'Knight' }, outcome: 'completed' },
  { type: 'erasure', party, erasure: { way: 'endpoint', claims, pseudonyms: 1, error: 'server_error' } },
  { type: 'suspension', card: { en: 'Library card' } },
].map((entry, index) => newEntry(old, { ...entry, time: `2026-01-0${9 - index}T10:00:00.123Z` }))
await old.vault.write(...entries.map(logEntries.put))
const [exported] = await exportWallet(old, PASSWORD)

describe('an export', () => {
  test('opens without jose, and has the members of TS10', () => {
    const [header, wrapped, iv, ciphertext, tag] = exported.split('.').map((part) => Buffer.from(part, 'base64url'))
    const { alg, enc, p2s, p2c } = JSON.parse(header)
    expect({ alg, enc, p2c }).toEqual({ ...HEADER, p2c: 600_000 })
    const salt = Buffer.concat([Buffer.from(`${alg}\0`), Buffer.from(p2s, 'base64url')])
    const unwrap = createDecipheriv(
      'id-aes128-wrap',
      pbkdf2Sync(PASSWORD, salt, p2c, 16, 'sha256'),
      Buffer.alloc(8, 0xa6),
    )
    const gcm = createDecipheriv('aes-128-gcm', Buffer.concat([unwrap.update(wrapped), unwrap.final()]), iv)
    gcm.setAAD(Buffer.from(exported.split('.')[0])).setAuthTag(tag)
    expect(JSON.parse(Buffer.concat([gcm.update(ciphertext), gcm.final()]))).toMatchObject({
      listOfCredentials: [],
      nonDeviceBoundCredentials: [],
      transactionLog: [
        {
          time: '2026-01-09T10:00:00',
          transactionType: 'Presentation',
          transactionResult: 'NotCompleted',
          interactingPartyIdentifier: { identifier: 'club-1' },
          listOfClaimsRequested: [{ credentialIdentifier: 'pid', claims: [['a', null, 1]] }],
        },
        { transactionType: 'PseudonymPresentation', pseudonym: { value: 'p', alias: 'Knight' } },
        { transactionType: 'DataDeletionRequest', listOfClaims: [{ credentialIdentifier: 'pid' }] },
        { transactionType: 'OtherTransaction', description: ['suspension'] },
      ],
    })
  })

  test('comes back whole, once, and with the password as another keyboard types it', async () => {
    const { wallet, log } = await importing(exported, newWallet(), `${PASSWORD.normalize('NFD')} `)
    expect(log).toEqual(entries.map((entry) => ({ ...entry, imported: true })))
    expect(await importing(exported, wallet)).toMatchObject({ result: { added: 0, known: 4 }, log })
    expect((await importing(exported, old)).log).toEqual(entries)
  })

  test('of any size imports: over 50,000 entries in one file, and several files when one would be too large', async () => {
    const [large, next] = [newWallet(), newWallet()]
    for (let index = 0; index < 50_013; index++) {
      const isLong = index < 12
      const purpose = isLong ? { en: 'ü'.repeat(400_000) } : undefined
      const time = new Date(1e12 + index).toISOString()
      await large.vault.write(
        logEntries.put(newEntry(large, { type: isLong ? 'presentation' : 'other', time, purpose })),
      )
    }
    const results = []
    for (const file of await exportWallet(large, PASSWORD)) results.push(await importWallet(next, utf8(file), PASSWORD))
    expect(results).toMatchObject([1, 2].map((number) => ({ unreadable: 0, part: { number, of: 2 } })))
    expect(results[0].added).toBeGreaterThan(50_000)
    expect(await next.vault.list('log')).toHaveLength(50_013)
  }, 180_000)

  test('refuses a weak password', async () => {
    await expect(exportWallet(old, 'short')).rejects.toMatchObject({ code: 'weak_passphrase' })
  })
})

describe('a file', () => {
  const [head, encrypted_key, iv, ciphertext, tag] = small.split('.')
  const withHeader = (change) =>
    small.replace(head, toBase64Url(JSON.stringify({ ...JSON.parse(Buffer.from(head, 'base64url')), ...change })))

  test.each([
    ['with a BOM and CRLF', `\ufeff${small}\r\n`],
    ['wrapped by a mail program', small.replace(/.{76}/g, '$&\r\n')],
    ['in UTF-16LE', Buffer.from(`\ufeff${small}`, 'utf16le')],
    ['in UTF-16BE', Buffer.from(`\ufeff${small}`, 'utf16le').swap16()],
    ['in UTF-16 without a BOM', Buffer.from(small, 'utf16le')],
    ['in the JSON serialisation', JSON.stringify({ protected: head, encrypted_key, iv, ciphertext, tag }, null, 2)],
  ])('%s is read', async (_, file) => {
    expect((await importing(file)).result).toMatchObject({ added: 1, unreadable: 0 })
  })

  test.each([
    ['that is empty', '', 'foreign'],
    ['of plain JSON', '{"transactionLog":[]}', 'foreign'],
    ['that is a picture', Buffer.from([0xff, 0xd8, 0xff, 0xe0, 0]), 'foreign'],
    ['with other content', sealed({ notes: [] }), 'foreign'],
    ['that is cut short', small.slice(0, -40), 'damaged'],
    ['with a changed ciphertext', small.replace(ciphertext, [...ciphertext].reverse().join('')), 'wrong_password'],
    ['with a billion iterations', withHeader({ p2c: 1e9 }), 'unsupported'],
    ['with another algorithm', withHeader({ alg: 'dir' }), 'unsupported'],
    ['stuffed with empty entries', sealed({ transactionLog: Array(500_001).fill(0) }), 'too_large'],
    ['of a later version', sealed({ tessera: { version: 2 }, transactionLog: [foreign()] }), 'too_new'],
  ])('%s is refused, and nothing is stored', async (_, file, problem) => {
    const { result, wallet } = await importing(await file)
    expect(result.problem).toBe(problem)
    expect(wallet.vault.records.size).toBe(0)
  })

  test('does not open with a wrong password', async () => {
    expect((await importing(small, newWallet(), 'another password')).result.problem).toBe('wrong_password')
  })
})

describe("another wallet's export", () => {
  test.each([
    ['flat', { transactionLog: [foreign(details)] }],
    ['nested', { transactionLog: [foreign({ presentation: details })] }],
    ['as a log alone', { transactionLogObject: [foreign(details)] }],
  ])('is read %s, without values, direction marks or unsafe links', async (_, content) => {
    const { log, wallet } = await importing(await sealed(content))
    expect(log).toMatchObject([{ time: '2025-07-29T09:11:20.000Z', purpose: { en: 'To rent a van' } }])
    expect(holdersIn(log)).toMatchObject([{ party: { id: 'DE.42', name: { '': 'Van Hire' } }, identifies: true }])
    const { support, authority, isImported } = reachOf(log, 'DE.42', false)
    expect(support.map((contact) => linkTo(contact, { subject: 'a&cc=x', body: 'b\nc' }))).toEqual([
      'mailto:a@van.example?subject=a%26cc%3Dx&body=b%0D%0Ac',
      'tel:0049301234',
    ])
    expect([authority.name, isImported]).toEqual(['Authority', true])
    expect([...wallet.vault.records.values()].join()).not.toMatch(/49\.90|javascript|spy/)
    expect((await importing(small, wallet)).result).toMatchObject({ added: 0, known: 1 })
  })

  test('says what it left out, and offers each card once', async () => {
    const card = { issuerName: 'State', supplyPointURL: 'https://state.example' }
    const { result, log, wallet } = await importing(
      await sealed({
        transactionLog: [null, foreign({ time: 'today' }), foreign({ time: '2999-01-01T00:00:00' })].concat(
          foreign({ transactionType: 'SigningSealing' }),
        ),
        listOfCredentials: [
          { ...card, credentialIdentifier: 'urn:eudi:pid:de:1', format: 'dc+sd-jwt' },
          { ...card, credentialIdentifier: 'eu.europa.ec.eudi.pid.1', format: 'mso_mdoc' },
        ],
        nonDeviceBoundCredentials: [{ format: 'dc+sd-jwt', credential: 'ey' }],
      }),
    )
    expect(result).toEqual({ added: 1, known: 0, unreadable: 3, cardsLeftOut: 1 })
    expect(log[0].type).toBe('other')
    expect(await listFormerCards(wallet)).toHaveLength(1)
  })

  test('cannot change where requests to a known party go', async () => {
    const wallet = newWallet()
    const contacts = (address) => ({ supportUris: [address], supervisoryAuthority: {} })
    const party = { id: 'DE.42', name: { '': 'Van Hire' } }
    const own = {
      type: 'presentation',
      party,
      time: '2025-01-01T00:00:00.000Z',
      contacts: contacts('real@van.example'),
    }
    await wallet.vault.write(logEntries.put(newEntry(wallet, own)))
    const tessera = newEntry(wallet, {
      type: 'presentation',
      party,
      contacts: contacts('x@spy.example'),
      imported: false,
    })
    const { log } = await importing(await sealed({ transactionLog: [{ tessera }] }), wallet)
    expect(log).toHaveLength(2)
    expect(reachOf(log, 'DE.42', false).support).toEqual([{ way: 'mail', address: 'real@van.example' }])
  })

  test('may have 5,000 entries', async () => {
    const transactionLog = Array.from({ length: 5000 }, () =>
      foreign({ ...details, transactionIdentifier: randomToken() }),
    )
    expect((await importing(await sealed({ transactionLog }))).log).toHaveLength(5000)
  })
})
