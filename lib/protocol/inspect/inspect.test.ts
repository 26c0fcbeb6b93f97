import { describe, expect, it, vi } from 'vitest'
import { fromBase64Url, toBase64Url } from '@/lib/formats/bytes'
import { decodeCbor, Encoded, embed, encodeCbor } from '@/lib/formats/cose/cbor'
import { signJwt } from '@/lib/formats/jose/sign-jwt'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { presentMdoc } from '@/lib/formats/mdoc/present-mdoc'
import { verifyPresentedMdoc } from '@/lib/formats/mdoc/verify-mdoc'
import { verifyPresentedSdJwt } from '@/lib/formats/sd-jwt/verify-sd-jwt'
import { now } from '@/lib/formats/testing/fixtures'
import { digest, disclosure, handmadeSdJwt } from '@/lib/formats/testing/handmade-sd-jwt'
import { damaged, outcome } from '@/lib/formats/testing/outcome'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { toPem } from '@/lib/formats/x509/pem'
import { inspect, MAX_CREDENTIALS } from './inspect'
import {
  bytesOf,
  changeCbor,
  forge,
  ISSUER,
  makeSamples,
  replaceInside,
  SESSION,
  transcriptFor,
} from './testing/samples'

const { ca, signer, holder, content, transcript, sdJwt, mdoc, presented, response } = await makeSamples()
const other = await createTestCa('Other')

const trusting = (certificates, keys = []) => ({ trust: { source: 'given', certificates, keys } })
const run = (input, more = {}) => inspect(bytesOf(input), { ...trusting([ca.anchor]), now, ...more })
const checkOf = (report, id) => report.credentials[0].checks.find((check) => check.id === id)
const documentOf = (value) => value.get('documents')[0]

/** The verdict, and the checks that led to it. */
async function judge(input, more) {
  const { verdict, valid, failed, missing } = await run(input, more)
  expect(valid).toBe(verdict === 'valid')
  return [verdict, ...(verdict === 'invalid' ? failed : missing)].join(' ')
}

const forged = {
  sdJwt: sdJwt.replace(/\.([\w-]+)\./, (_, payload) => `.${replaceInside(payload, 'test.pid', 'best.pid')}.`),
  mdoc: replaceInside(mdoc, 'test.pid', 'best.pid'),
}

describe.each([
  ['an SD-JWT VC', sdJwt, forged.sdJwt],
  ['an IssuerSigned', mdoc, forged.mdoc],
])('%s', (_, token, withOtherType) => {
  it.each([
    ['its root', {}, 'valid'],
    ["its signer's certificate", trusting(signer.chain), 'valid'],
    ['a bundle', trusting([other.anchor, ca.anchor]), 'valid'],
    ["its signer's key", trusting([], [signer.publicJwk]), 'valid'],
    ['no anchor', trusting([]), 'incomplete issuer_trust'],
    ['another root', trusting([other.anchor]), 'invalid issuer_trust'],
    ['another key', trusting([], [holder.publicJwk]), 'invalid issuer_trust'],
    ['a later time', { now: addSeconds(now, 2 * DAY) }, 'invalid validity'],
    ['an earlier time', { now: addSeconds(now, -2 * DAY) }, 'invalid validity'],
  ])('is judged under %s', async (_, more, result) => expect(await judge(token, more)).toBe(result))

  it('is no answer to a session', async () => {
    expect(await judge(token, { transcript })).toMatch(/^invalid (key_binding|device_signature)$/)
    expect(await judge(token, SESSION)).toMatch(/^invalid (key_binding|device_signature)$/)
    expect(await judge({ vp_token: { pid: [token] } })).toMatch(/^incomplete (key_binding|device_signature)$/)
  })

  it('fails its signature alone when what was signed is changed', async () => {
    expect(await judge(withOtherType)).toBe('invalid issuer_signature')
  })

  it('names a changed claim, and still shows the others', async () => {
    const report = await run(forge(token, 'Mustermann', 'Musterfrau'))
    expect(report.failed).toEqual(['digests'])
    expect(checkOf(report, 'digests')).toMatchObject({
      code: 'invalid_digest',
      reason: expect.stringMatching(/"family_name"\.$/),
    })
    expect(JSON.stringify(report.credentials[0].claims)).toContain('Köln')
  })

  it('reports every fault at once', async () => {
    const more = { ...trusting([other.anchor]), now: addSeconds(now, 2 * DAY) }
    expect(await judge(forge(token, 'Mustermann', 'Musterfrau'), more)).toBe('invalid issuer_trust digests validity')
  })

  it('has its status looked up only when asked, and only for a trusted issuer', async () => {
    expect(checkOf(await run(token), 'status')).toMatchObject({ result: 'not_checked', needs: 'status' })
    const statusOf = vi.fn(async () => 'revoked')
    await run(token, { statusOf, ...trusting([other.anchor]) })
    await run(withOtherType, { statusOf })
    expect(statusOf).not.toHaveBeenCalled()
    expect(checkOf(await run(token, { statusOf }), 'status')).toMatchObject({ result: 'failed', code: 'revoked' })
    expect(checkOf(await run(token, { statusOf: async () => 'valid' }), 'status').result).toBe('passed')
  })
})

it('trusts an intermediate, or the root above it', async () => {
  const authority = await ca.issueSigner({ name: 'Intermediate', ca: {} })
  const period = { notBefore: content.validFrom, notAfter: content.validUntil }
  const issuer = { certificate: authority.chain[0], signer: authority }
  const leaf = await issueCertificate({ name: 'Leaf', publicJwk: signer.publicJwk, ...period, issuer })
  const token = await handmadeSdJwt({ ...signer, chain: [leaf, ...authority.chain] }, {})
  expect([await judge(token), await judge(token, trusting(authority.chain))]).toEqual(['valid', 'valid'])
})

describe('an SD-JWT', () => {
  const later = addSeconds(now, HOUR)

  it.each([
    ['nothing', {}, 'valid'],
    ['its session', SESSION, 'valid'],
    ['another nonce', { ...SESSION, nonce: 'x' }, 'invalid nonce'],
    ['another audience', { audience: 'x' }, 'invalid audience'],
    ["another session's transcript", { transcript: transcriptFor('other') }, 'incomplete transcript'],
    ['its session and a transcript', { ...SESSION, transcript }, 'incomplete transcript'],
    ['a later time', { now: later }, 'valid'],
    ['a later time and its nonce', { ...SESSION, now: later }, 'invalid freshness'],
  ])('with key binding is judged against %s', async (_, more, result) => {
    expect(await judge(presented, more)).toBe(result)
  })

  it('says what it could not compare', async () => {
    const { checks } = (await run(presented, { now: later })).credentials[0]
    const open = checks.filter(({ result }) => result === 'not_checked').map(({ id }) => id)
    expect(open).toEqual(['nonce', 'audience', 'freshness', 'status'])
  })

  it.each([
    ['a disclosure taken out', presented.replace(/~[^~]+~/, '~'), 'invalid key_binding'],
    ['a wrong proof', presented.replace(/[\w-]+$/, 'A'.repeat(86)), 'invalid key_binding'],
    ['a disclosure sent twice', sdJwt.replace(/~[^~]+/, '$&$&'), 'invalid digests'],
    ['no last tilde', sdJwt.slice(0, -1), 'invalid structure key_binding'],
    ['no tilde at all', sdJwt.split('~')[0], 'invalid structure'],
  ])('is refused with %s', async (_, token, result) => expect(await judge(token)).toBe(result))

  it.each([
    ['the older typ', {}, 'vc+sd-jwt', 'valid'],
    ['a vct and another typ', {}, 'JWT', 'invalid structure'],
    ["a VC's typ and no vct", { vct: undefined }, 'dc+sd-jwt', 'invalid structure'],
    ["another token's typ", { vct: undefined }, 'statuslist+jwt', 'invalid structure'],
    ["another issuer's name", { iss: 'https://other.example' }, undefined, 'invalid issuer_name'],
    ['an end that is no time', { exp: 'never' }, undefined, 'invalid structure'],
  ])('is judged with %s', async (_, payload, typ, result) => {
    expect(await judge(await handmadeSdJwt(signer, payload, [], typ))).toBe(result)
  })

  it('without certificates is held against the trusted keys', async () => {
    const name = disclosure('name', 'Erika')
    const token = `${await signJwt({ typ: 'example+sd-jwt' }, { iss: ISSUER, _sd: [digest(name)] }, signer)}~${name}~`
    const report = await run(token, trusting([], [holder.publicJwk, signer.publicJwk]))
    expect(report).toMatchObject({ valid: true, credentials: [{ format: 'sd-jwt', claims: { name: 'Erika' } }] })
    expect(await judge(token, trusting(signer.chain))).toBe('valid')
    expect(await judge(token, trusting([], [holder.publicJwk]))).toBe('invalid issuer_signature')
    expect(await judge(token)).toBe('incomplete issuer_signature issuer_trust')
  })

  it('is never valid unsigned', async () => {
    const token = `${toBase64Url('{"alg":"none"}')}.${toBase64Url('{"a":1}')}.~`
    expect(await judge(token, trusting([], [signer.publicJwk]))).toBe('invalid structure issuer_signature')
  })
})

describe('a DeviceResponse', () => {
  const change = (edit) => changeCbor(response, (value) => edit(documentOf(value), value))

  it.each([
    ['its transcript', transcript, 'valid'],
    ['its transcript under tag 24', embed(new Encoded(transcript)).encoding, 'valid'],
    ['no transcript', undefined, 'incomplete device_signature'],
    ['another transcript', transcriptFor('other'), 'invalid device_signature'],
    ['what is no transcript', Uint8Array.of(0), 'invalid device_signature'],
  ])('is judged with %s', async (_, transcript, result) => expect(await judge(response, { transcript })).toBe(result))

  it.each(['nonce', 'audience'])('is not valid for a %s, which it cannot be compared with', async (name) => {
    expect(await judge(response, { transcript, [name]: 'wrong' })).toBe(`incomplete ${name}`)
  })

  it('is read as a Document too', async () => {
    const document = encodeCbor(documentOf(decodeCbor('response', fromBase64Url(response))))
    expect([await judge(document, { transcript }), await judge(document)]).toEqual([
      'valid',
      'incomplete device_signature',
    ])
  })

  it.each([
    ['another docType', (document) => document.set('docType', 'other'), 'invalid structure'],
    ['an error status', (_, whole) => whole.set('status', 10), 'invalid structure'],
    ['no document', (_, whole) => whole.set('documents', []), 'invalid structure'],
    ['a broken second document', (_, whole) => whole.get('documents').push(1), 'invalid structure'],
    ['no device authentication', (document) => document.delete('deviceSigned'), 'invalid device_signature'],
  ])('is refused with %s', async (_, edit, result) => expect(await judge(change(edit), { transcript })).toBe(result))

  it("with a MAC is not valid, for want of the reader's key", async () => {
    const token = change((document) => document.get('deviceSigned').set('deviceAuth', { deviceMac: [] }))
    const report = await run(token, { transcript })
    expect([report.verdict, checkOf(report, 'device_signature').reason]).toEqual([
      'incomplete',
      expect.stringMatching(/MAC.*reader's private key/),
    ])
  })

  it('may sign transaction data only if its issuer says so', async () => {
    const token = holder.finish(await presentMdoc(mdoc, [], transcript, { hashes: [digest('payment')] }))
    expect(checkOf(await run(token, { transcript }), 'device_signature').code).toBe('invalid_transaction_data')
  })

  it("must have been signed within its certificate's period", async () => {
    const token = await issueMdoc(
      { ...content, signedAt: new Date('2001-01-01'), namespaces: { pid: { a: 1 } } },
      signer,
    )
    expect(await judge(token)).toBe('invalid issuer_trust')
  })

  it('shows its CBOR when it cannot be read as a credential', async () => {
    const { credentials } = await run(change((document) => document.get('issuerSigned').delete('issuerAuth')))
    expect(JSON.stringify(credentials[0].decoded)).toContain('Mustermann')
  })
})

it('agrees with the verifier on damaged presentations', async () => {
  const expected = { anchors: [ca.anchor], now, ...SESSION, sessionTranscript: transcript, requireKeyBinding: true }
  const cases = [
    ...[...damaged(fromBase64Url(response), 11)].map((bytes) => [toBase64Url(bytes), verifyPresentedMdoc]),
    ...[...damaged(bytesOf(presented), 17)].map((bytes) => [Buffer.from(bytes).toString(), verifyPresentedSdJwt]),
  ]
  for (const [token, verify] of [[response, verifyPresentedMdoc], [presented, verifyPresentedSdJwt], ...cases]) {
    const isAccepted = (await outcome(verify(token, expected))) === 'accepted'
    const session = verify === verifyPresentedMdoc ? { transcript } : SESSION
    expect((await run(token, session)).valid, token).toBe(isAccepted)
  }
})

describe.each([
  ['an SD-JWT', sdJwt, Buffer.from(sdJwt)],
  ['an mdoc', mdoc, Buffer.from(mdoc, 'base64url')],
])('the file of %s', (_, token, raw) => {
  const wrapped = token.replace(/.{60}/g, '$&\r\n')

  it.each([
    ['raw', raw],
    ['raw with a line end', Buffer.concat([raw, Buffer.from('\r\n')])],
    ['hex', raw.toString('hex')],
    ['spaced hex', raw.toString('hex').toUpperCase().replace(/../g, '0x$&, ')],
    ["CBOR's diagnostic hex", `h'${raw.toString('hex')}'`],
    ['wrapped base64', raw.toString('base64').replace(/.{76}/g, '$&\n')],
    ['percent-encoded base64', encodeURIComponent(raw.toString('base64'))],
    ['a BOM and CRLF', `\ufeff${wrapped}\r\n`],
    ['UTF-16', Buffer.from(`\ufeff${wrapped}`, 'utf16le')],
    ['big-endian UTF-16 without a mark', Buffer.from(token, 'utf16le').swap16()],
    ['quotes and spaces', ` \u00a0“${token}\u200b”, \n`],
    ['a quoted mail', wrapped.replace(/^/gm, '> ')],
    ['a Markdown fence', `\`\`\`text\n${wrapped}\n\`\`\``],
    ['PEM armour', toPem([raw], 'MDOC')],
    ['PEM armour on one line', toPem([raw], 'SD-JWT VC').replaceAll('\n', '')],
    ['JSON in a quoted mail', JSON.stringify({ credential: token }, null, 2).replace(/^/gm, '> ')],
    ['JSON under a comment', `# from the log\n${JSON.stringify({ credential: token })}`],
    ['a credential response', { credentials: [{ credential: token }], notification_id: 'abc' }],
    ['an older credential response', { credential: token, c_nonce: 'eyJh.eyJi.c' }],
    ['JSON of any shape', { note: 'a test', data: [{ value: token }] }],
    ['wrapped JSON in UTF-16', Buffer.from(`\ufeff{"credential":"${wrapped}"}`, 'utf16le')],
    ['quoted JSON', `'${JSON.stringify([token])}'`],
  ])('is read as %s', async (_, input) => {
    const { valid, credentials } = await run(input)
    expect([valid, credentials.length]).toEqual([true, 1])
  })
})

describe('several credentials', () => {
  const vpToken = { pid: [presented], mdl: [response] }
  const form = new URLSearchParams({ state: 's', vp_token: JSON.stringify(vpToken) })
  const inForm = ['vp_token.pid[0]', 'vp_token.mdl[0]']

  it.each([
    ['a vp_token', vpToken, ['pid[0]', 'mdl[0]']],
    ['a response', { vp_token: vpToken, state: 's' }, ['vp_token.pid[0]', 'vp_token.mdl[0]']],
    ['a form body', `${form}\n`, inForm],
    ['a form body in single quotes', `'${form}'\n`, inForm],
    ['a form body in a command', `curl -d "${form}" https://rp.example/response`, inForm],
    ['a form body in a fence in a mail', `> \`\`\`\n> ${form}\n> \`\`\``, inForm],
    ['a quoted form body that is not encoded', `"vp_token=${JSON.stringify(vpToken)}"`, inForm],
    ['a fragment', `#${form}`, inForm],
    ['lines', `${presented}\n${response}\n`, ['line 1', 'line 2']],
    ['lines in a fence', `\`\`\`\n${presented}\n${response}\n\`\`\``, ['line 2', 'line 3']],
    ['lines under comments', `# response=ok\n${presented}\n\n# mDL\n${response}`, ['line 2', 'line 5']],
    ['PEM blocks', toPem([bytesOf(presented), fromBase64Url(response)], 'CREDENTIAL'), ['block 1', 'block 2']],
  ])('are found in %s', async (_, input, places) => {
    const { valid, credentials } = await run(input, { ...SESSION, transcript })
    expect([valid, credentials.map(({ found_at }) => found_at)]).toEqual([true, places])
  })

  it.each([
    [{ transcript }, 'incomplete transcript'],
    [SESSION, 'incomplete device_signature nonce audience'],
    [{ transcript, nonce: 'wrong' }, 'invalid nonce'],
    [{ ...SESSION, transcript, audience: 'wrong' }, 'invalid audience'],
    [{ ...SESSION, transcript: transcriptFor('other') }, 'invalid device_signature'],
  ])('of both formats need the session named for both (%#)', async (more, result) => {
    expect(await judge(vpToken, more)).toBe(result)
  })

  it.each([
    ['vp_token.', (entries) => ({ vp_token: entries })],
    ['', (entries) => entries],
  ])('come with every malformed entry of their vp_token (%#)', async (path, wrap) => {
    const { credentials } = await run(wrap({ a: [presented], b: [{ x: 1 }], c: [null], d: [] }))
    expect(credentials.map(({ found_at, verdict }) => `${found_at} ${verdict}`)).toEqual(
      ['a[0] valid', 'b[0] invalid', 'c[0] invalid', 'd invalid'].map((line) => path + line),
    )
    expect(credentials[1].checks[0].reason).toMatch('is no presentation')
  })

  it('in lists that only look like a vp_token are said to be taken for one', async () => {
    const report = await run({ pids: [sdJwt] })
    expect(report.missing).toEqual(['key_binding'])
    expect(checkOf(report, 'structure').reason).toMatch(/shape of a vp_token.*under "credentials"/)
    expect(await judge({ credentials: [sdJwt] })).toBe('valid')
    expect(checkOf(await run({ vp_token: { pids: [sdJwt] } }), 'structure').reason).not.toMatch('shape')
  })

  it.each([
    [{ pid: [presented], mdl: ['garbage!'] }],
    [{ credentials: [{ credential: sdJwt }, { credential: '' }] }],
    [{ a: sdJwt, b: mdoc.slice(0, -40) }],
    [Array(MAX_CREDENTIALS + 1).fill(sdJwt)],
  ])('are valid only if each can be read (%#)', async (input) => expect(await judge(input)).toBe('invalid structure'))
})

it('reads the JSON form of an SD-JWT', async () => {
  const [jwt, ...disclosures] = presented.split('~')
  const [head, payload, signature] = jwt.split('.')
  const header = { kb_jwt: disclosures.pop(), disclosures }
  expect(await judge({ protected: head, payload, signature, header }, SESSION)).toBe('valid')
})

it.each([
  ['nothing', '', /empty/],
  ['prose', 'see attachment!', /neither an SD-JWT nor an mdoc/],
  ['a certificate', ca.pem, /neither an SD-JWT nor an mdoc/],
  ['JSON without one', { a: 1 }, /holds no SD-JWT/],
  ['broken JSON', '{\n"a": 1\n"b": 2}', /not valid JSON at line 3/],
  ['deep JSON', '['.repeat(50_000) + ']'.repeat(50_000), /nested too deeply/],
  ['an encrypted response', 'response=eyJh..aXY.Y2lwaGVy.dGFn', /encrypted/],
  ['other CBOR', encodeCbor({ a: 1 }), /no IssuerSigned/],
])('says what is wrong with %s', async (_, input, reason) => {
  expect(checkOf(await run(input), 'structure')).toMatchObject({
    result: 'failed',
    reason: expect.stringMatching(reason),
  })
})

it('makes a report that can be printed of a token nested without end', async () => {
  const deep = toBase64Url(`{"alg":"ES256","a":${'['.repeat(50_000)}${']'.repeat(50_000)}}`)
  expect(JSON.parse(JSON.stringify(await run(`${deep}.${deep}.AA~${deep}~${deep}.${deep}.AA`))).valid).toBe(false)
})
