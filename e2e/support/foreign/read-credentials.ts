// Reads and checks what the issuer signs with jose, cborg and node:crypto, not with Tessera's formats.
import { verify, X509Certificate } from 'node:crypto'
import { inflateSync } from 'node:zlib'
import { decode, encode } from 'cborg'
import { compactVerify, decodeJwt, decodeProtectedHeader } from 'jose'
import { send } from './http'
import { sha256 } from './jwt'

// biome-ignore lint/suspicious/noExplicitAny: decoded JSON and CBOR
type Decoded = any

const toText = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64url')

const keepTag = (tag: number) => (inner: Decoded) => ({ tag, value: typeof inner === 'function' ? inner() : inner })

/** Gives maps as objects and tags as `{ tag, value }`. Refuses lengths that are indefinite or not the shortest. */
export function readCbor(bytes: Uint8Array): Decoded {
  const tags = Object.fromEntries([0, 18, 24, 1004].map((tag) => [tag, keepTag(tag)]))
  return plain(decode(bytes, { useMaps: true, strict: true, allowIndefinite: false, tags }))
}

function plain(value: Decoded): Decoded {
  if (value instanceof Map) return Object.fromEntries([...value].map(([key, member]) => [key, plain(member)]))
  if (Array.isArray(value)) return value.map(plain)
  return value?.tag === undefined ? value : { tag: value.tag, value: plain(value.value) }
}

export async function openJws(jwt: string) {
  const header = decodeProtectedHeader(jwt)
  const certificate = new X509Certificate(Buffer.from(header.x5c?.[0] ?? '', 'base64'))
  await compactVerify(jwt, certificate.publicKey)
  return { header, certificate, payload: decodeJwt(jwt) as Decoded }
}

export function openSign1([protectedBytes, unprotected, payload, signature]: Decoded) {
  const header = { ...readCbor(protectedBytes), ...unprotected }
  const certificate = new X509Certificate(header[33])
  const signed = encode(['Signature1', protectedBytes, new Uint8Array(), payload])
  if (!verify('sha256', signed, { key: certificate.publicKey, dsaEncoding: 'ieee-p1363' }, signature)) {
    throw new Error('The COSE signature is wrong.')
  }
  return { header, certificate, payload: readCbor(payload) }
}

export async function isUnderIssuersAnchor(serverUrl: string, certificate: X509Certificate): Promise<boolean> {
  const { text } = await send('GET', `${serverUrl}/trust/issuers.pem`)
  const anchors = text.match(/-----BEGIN[^-]+-----[^-]+-----END[^-]+-----/g) ?? []
  return anchors.some((pem) => certificate.verify(new X509Certificate(pem).publicKey))
}

export async function readSdJwt(credential: string) {
  const [jwt = '', ...texts] = credential.split('~').slice(0, -1)
  const { header, certificate, payload } = await openJws(jwt)
  const disclosures = new Map(
    texts.map((text) => [sha256(text), JSON.parse(Buffer.from(text, 'base64url').toString())]),
  )

  /** Takes only what is disclosable by itself. */
  function reveal(value: Decoded): Decoded {
    if (Array.isArray(value)) return value.map((entry) => reveal(disclosures.get(entry['...'])[1]))
    if (typeof value !== 'object') return value
    // A digest without a disclosure is a decoy.
    const members = value._sd.map((digest: string) => disclosures.get(digest)).filter(Boolean)
    return Object.fromEntries(members.map(([, name, member]: Decoded) => [name, reveal(member)]))
  }

  return {
    header,
    payload,
    certificate,
    attributes: reveal(payload),
    salts: [...disclosures.values()].map(([salt]) => salt),
    key: payload.cnf.jwk,
    status: payload.status.status_list,
    times: { signed: payload.iat, from: payload.nbf, until: payload.exp },
  }
}

export async function readMdoc(credential: string) {
  const { nameSpaces, issuerAuth } = readCbor(Buffer.from(credential, 'base64url'))
  const { header, certificate, payload: embedded } = openSign1(issuerAuth)
  const mso = readCbor(embedded.value)
  const items = nameSpaces[mso.docType].map(({ value }: Decoded) => {
    const item = readCbor(value)
    const digest = sha256(Buffer.concat([Uint8Array.of(0xd8, 24), encode(value)]))
    if (digest !== toText(mso.valueDigests[mso.docType][item.digestID])) throw new Error('A digest is wrong.')
    return item
  })
  const { deviceKey } = mso.deviceKeyInfo
  const time = (name: string) => Date.parse(mso.validityInfo[name].value) / 1000

  return {
    header,
    payload: mso,
    certificate,
    attributes: Object.fromEntries(items.map((item: Decoded) => [item.elementIdentifier, item.elementValue])),
    salts: items.map((item: Decoded) => toText(item.random)),
    key: {
      kty: 'EC',
      crv: ['P-256', 'P-384', 'P-521'][deviceKey[-1] - 1],
      x: toText(deviceKey[-2]),
      y: toText(deviceKey[-3]),
    },
    status: mso.status.status_list,
    times: { signed: time('signed'), from: time('validFrom'), until: time('validUntil') },
  }
}

export const readCopy = (credential: string) => (credential.includes('~') ? readSdJwt : readMdoc)(credential)

export const readCopies = (credentials: string[]) => Promise.all(credentials.map(readCopy))

/** The entry as the issuer publishes it now: 0 is valid, 1 is revoked. */
export async function publishedStatus({ uri, idx }: { uri: string; idx: number }, form = 'jwt'): Promise<number> {
  const response = await fetch(uri, { headers: { accept: `application/statuslist+${form}` } })
  const { bits, lst } =
    form === 'jwt'
      ? (await openJws(await response.text())).payload.status_list
      : openSign1(readCbor(new Uint8Array(await response.arrayBuffer())).value).payload[65533]
  const byte = inflateSync(Buffer.from(lst, 'base64url')).readUInt8(Math.floor((idx * bits) / 8))
  return (byte >> ((idx * bits) % 8)) & (2 ** bits - 1)
}
