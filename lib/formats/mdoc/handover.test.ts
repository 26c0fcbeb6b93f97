import { createHash } from 'node:crypto'
import { decode, encode } from 'cborg'
import { calculateJwkThumbprint } from 'jose'
import { expect, it } from 'vitest'
import { createTestHolder } from '../testing/fixtures'
import { dcApiTranscript, redirectTranscript } from './session-transcript'

// The layouts of OpenID4VP 1.0, appendix B.2.6, built here with other libraries.

const key = { ...createTestHolder().publicJwk, kid: 'not part of the thumbprint' }
const thumbprint = new Uint8Array(Buffer.from(await calculateJwkThumbprint(key), 'base64url'))
const hashOf = (...members) => new Uint8Array(createHash('sha256').update(encode(members)).digest())

it.each([
  ['the raw thumbprint of the encryption key', key, thumbprint],
  ['null without encryption', undefined, null],
])('a handover holds %s', (_, encryptionKey, third) => {
  const [clientId, nonce, responseUri, origin] = ['x509_hash:rp', 'n', 'https://rp.example/r', 'https://rp.example']
  expect(decode(redirectTranscript({ clientId, nonce, responseUri, encryptionKey }))).toEqual([
    null,
    null,
    ['OpenID4VPHandover', hashOf(clientId, nonce, third, responseUri)],
  ])
  expect(decode(dcApiTranscript({ origin, nonce, encryptionKey }))).toEqual([
    null,
    null,
    ['OpenID4VPDCAPIHandover', hashOf(origin, nonce, third)],
  ])
})
