import { afterAll, describe, expect, test } from 'vitest'
import { newParty } from '@/e2e/support/eid/certificates'
import { type Fault, type Outcome, startEidServer } from '@/e2e/support/eid/eid-server'
import { fetchResult } from './fetch-result'
import { openSession } from './open-session'
import { parseEidSettings } from './settings'
import { textAt } from './xml'

const server = await startEidServer()
afterAll(() => server.close())

const settingsWith = (changes = {}) => parseEidSettings({ ...server.env, ...changes })
const settings = settingsWith()
const stranger = newParty('Stranger', { issuer: server.parties.ca, rsa: 2048 })
const refusal = (failure: string, words: string) => ({ failure, message: expect.stringContaining(words) })

async function familyName(outcome: Outcome = {}, fault: Fault = {}, using = settings) {
  const session = await openSession(using)
  server.presentCard(session, outcome)
  server.spoilNextAnswer(fault)
  return textAt(await fetchResult(using, session.id), 'PersonalData', 'FamilyNames')
}

const lastCounters = (count: number) =>
  server.exchanges.slice(-count).map(({ request }) => /RequestCounter>(\d+)/.exec(request)?.[1])

describe('useID', () => {
  const withoutAddress = { payload: (xml) => xml.replace(/<eCardServerAddress>.*<\/eCardServerAddress>/, '') }

  test('asks for the high level and for nothing that a PID does not need', async () => {
    const asked = server.sessions.get((await openSession(settings)).id)?.asked
    const named = (need) => Object.keys(asked.UseOperations).filter((name) => asked.UseOperations[name] === need)
    expect(asked.LevelOfAssuranceRequest).toBe('http://bsi.bund.de/eID/LoA/hoch')
    expect(named('ALLOWED')).toEqual(['BirthName', 'PlaceOfResidence'])
    expect(named('REQUIRED').join(' ')).toBe(
      'DocumentType IssuingState DateOfExpiry GivenNames FamilyNames DateOfBirth PlaceOfBirth Nationality RestrictedID',
    )
  })

  test('takes the address for the eID client from the settings if the server names none', async () => {
    const address = 'https://eid-server.example/paos'
    server.spoilNextAnswer(withoutAddress)
    expect((await openSession(settingsWith({ TESSERA_EID_ECARD_URL: address }))).serverAddress).toBe(address)
  })

  test.each<[string, Fault]>([
    ['TESSERA_EID_ECARD_URL', withoutAddress],
    ['no usable serverAddress', { payload: (xml) => xml.replace('https:', 'http:') }],
    ['no usable pskKey', { payload: (xml) => xml.replace(/<Key>\w+/, '<Key>00') }],
    ['refused: unknownError', { payload: (xml) => xml.replace('#ok', '#warning') }],
  ])('fails with "%s"', async (words, fault) => {
    server.spoilNextAnswer(fault)
    await expect(openSession(settings)).rejects.toMatchObject(refusal('unavailable', words))
  })

  test('passes on the refusal of a signing certificate that the server does not know', async () => {
    const changes = {
      TESSERA_EID_SIGNING_CERT: server.file(stranger.cert),
      TESSERA_EID_SIGNING_KEY: server.file(stranger.key),
    }
    await expect(openSession(settingsWith(changes))).rejects.toMatchObject(refusal('unavailable', 'internalError'))
  })
})

describe('getResult', () => {
  test('asks again, counting up, while there is no result yet', async () => {
    expect(await familyName({ delay: 2 })).toBe('MUSTERMANN')
    expect(lastCounters(3)).toEqual(['1', '2', '3'])
  })

  test('gives up after four requests', async () => {
    await expect(familyName({ delay: 9 })).rejects.toMatchObject(refusal('refused', 'noResultYet'))
    expect(lastCounters(1)).toEqual(['4'])
  })

  test.each([
    ['getResult#invalidDocument', 'refused'],
    ['getResult#invalidSession', 'refused'],
    ['getResult#deniedDocument', 'too_weak'],
    ['getResult#invalidCounter', 'unavailable'],
    ['sal#cancellationByUser', 'cancelled'],
    ['common#internalError', 'unavailable'],
  ])('takes %s for "%s"', async (error, failure) => {
    await expect(familyName({ error })).rejects.toMatchObject(refusal(failure, error.split('#')[1]))
  })
})

describe('an answer', () => {
  const BODY = /<S:Body .*<\/S:Body>/s
  const forged = (xml: string) => xml.replace('MUSTERMANN', 'FORGED')
  /** The signed body moves into the header, where its signature still holds, and a forged one takes its place. */
  const wrapped = (id: string) => (xml: string) => {
    const [body = ''] = BODY.exec(xml) ?? []
    return xml.replace(body, forged(body).replace('u:Id="_5"', id)).replace('</S:Header>', `<Kept>${body}</Kept>$&`)
  }

  test.each<[string, Fault, string]>([
    ['with no signature', { message: (xml) => xml.replace(/<Signature .*<\/Signature>/s, '') }, 'not signed'],
    ['that was changed', { message: forged }, 'does not verify'],
    ['signed by another, under the same CA', { signer: stranger }, 'does not verify'],
    [
      'that brings its own certificate',
      {
        signer: stranger,
        message: (xml) =>
          xml.replace('<X509Data>', `$&<X509Certificate>${stranger.cert.replace(/-.*-|\n/g, '')}</X509Certificate>`),
      },
      'does not verify',
    ],
    ['signed with SHA-1', { algorithm: 'http://www.w3.org/2000/09/xmldsig#rsa-sha1' }, 'does not verify'],
    ['with SHA-1 digests', { digest: 'http://www.w3.org/2000/09/xmldsig#sha1' }, 'does not verify'],
    ['wrapped, under the same id', { message: wrapped('u:Id="_5"') }, 'does not verify'],
    ['wrapped, under another id', { message: wrapped('u:Id="_6"') }, 'not cover the body'],
    ['wrapped, under no id', { message: wrapped('') }, 'not cover the body'],
    ['with a second body', { message: (xml) => xml.replace(BODY, '$&<S:Body/>') }, 'more than one Body'],
    ['whose body is not signed', { parts: ['Timestamp'] }, 'not cover the body'],
    ['whose timestamp is not signed', { parts: ['Body'] }, 'not cover a timestamp'],
    ['that is old', { created: -600, expires: 600 }, 'not current'],
    ['that has expired', { created: -200, expires: -100 }, 'not current'],
    ['from the future', { created: 600 }, 'not current'],
    ['with a DTD', { message: (xml) => `<!DOCTYPE x [<!ENTITY a "b">]>${xml}` }, 'document type'],
    ['that is cut short', { message: (xml) => xml.slice(0, -5) }, 'well-formed'],
    ['that is empty', { message: () => '' }, 'well-formed'],
    ['that is text', { message: () => 'Down for maintenance' }, 'well-formed'],
    ['to another operation', { payload: (xml) => xml.replaceAll('getResult', 'useID') }, 'no getResultResponse'],
  ])('%s is refused', async (_, fault, words) => {
    await expect(familyName({}, fault)).rejects.toMatchObject(refusal('invalid', words))
  })

  test('is not shortened by a comment, which no signature covers', async () => {
    expect(await familyName({}, { message: (xml) => xml.replace('MUSTER', '$&<!---->') })).toBe('MUSTERMANN')
  })

  test('may be signed with any of the configured certificates', async () => {
    const both = server.file(server.parties.serverSigning.cert + stranger.cert)
    const changing = settingsWith({ TESSERA_EID_SERVER_SIGNING_CERT: both })
    expect(await familyName({}, { signer: stranger }, changing)).toBe('MUSTERMANN')
  })
})

describe('the connection', () => {
  const fault = '<Envelope><Body><Fault><faultstring>No such client</faultstring></Fault></Body></Envelope>'

  test.each<[string, Fault]>([
    ['status 500 (No such client)', { status: 500, message: () => fault }],
    ['status 302.', { status: 302 }],
    ['exceeds 65536 bytes', { message: (xml) => xml + ' '.repeat(70_000) }],
  ])('fails with "%s"', async (words, fault) => {
    await expect(familyName({}, fault)).rejects.toMatchObject(refusal('unavailable', words))
  })

  test('ends when the server stays silent', async () => {
    const silent = await startEidServer()
    silent.spoilNextAnswer({ silent: true })
    const call = openSession(parseEidSettings({ ...silent.env, TESSERA_EID_TIMEOUT_SECONDS: '1' }))
    await expect(call.finally(silent.close)).rejects.toMatchObject(refusal('unavailable', 'in time'))
  })

  test('carries nothing to a server of another CA, or for a client of another CA', async () => {
    const other = newParty('Other CA')
    const before = server.exchanges.length
    for (const changes of [
      { TESSERA_EID_SERVER_CA: server.file(other.cert) },
      { TESSERA_EID_TLS_CERT: server.file(other.cert), TESSERA_EID_TLS_KEY: server.file(other.key) },
    ]) {
      await expect(openSession(settingsWith(changes))).rejects.toMatchObject(refusal('unavailable', 'connection'))
    }
    expect(server.exchanges).toHaveLength(before)
  })
})

describe('the settings', () => {
  const { ca, signing, tls } = server.parties
  const locked = signing.privateKey.export({
    type: 'pkcs8',
    format: 'pem',
    cipher: 'aes-256-cbc',
    passphrase: 'secret',
  })

  test.each([
    ['TESSERA_EID_SERVER_URL', 'must be set', ' '],
    ['TESSERA_EID_SERVER_URL', 'must be an https URL', 'http://eid-server.example/'],
    ['TESSERA_EID_ECARD_URL', 'must be an https URL', 'paos'],
    ['TESSERA_EID_SERVER_CA', 'must be set', ''],
    ['TESSERA_EID_SERVER_CA', 'must name a file that can be read (ENOENT)', `${server.file('')}-missing`],
    ['TESSERA_EID_SERVER_CA', 'must name a file with certificates', server.file(ca.key)],
    ['TESSERA_EID_TLS_CERT', 'must name a certificate that has not', server.file(newParty('Old', { days: -1 }).cert)],
    ['TESSERA_EID_TLS_KEY', 'must name a file with a private key', server.file(tls.cert)],
    ['TESSERA_EID_TLS_KEY', 'must be the key of the first certificate', server.file(ca.key)],
    ['TESSERA_EID_SIGNING_KEY', 'must be the key of the first certificate', server.file(stranger.key)],
    ['TESSERA_EID_SIGNING_KEY', 'must name a file with a private key in PEM, without a pass', server.file(locked)],
    ['TESSERA_EID_SIGNING_CERT', 'must name a certificate for an RSA key', server.file(tls.cert)],
    [
      'TESSERA_EID_SERVER_SIGNING_CERT',
      'must name a certificate for an RSA key of at least 2048',
      server.file(signing.cert + newParty('Weak', { issuer: ca, rsa: 1024 }).cert),
    ],
    ['TESSERA_EID_TIMEOUT_SECONDS', 'must be a whole number', '0'],
  ])('%s %s', (name, problem, value) => {
    expect(() => settingsWith({ [name]: value })).toThrow(`${name} ${problem}`)
  })

  test('take files as Windows writes them', async () => {
    const windows = (text: string) => server.file(Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le'))
    const changes = { TESSERA_EID_TLS_CERT: windows(tls.cert), TESSERA_EID_TLS_KEY: windows(tls.key) }
    expect(await familyName({}, {}, settingsWith(changes))).toBe('MUSTERMANN')
  })
})
