import { fromBase64Url, toBase64Url, utf8 } from '@/lib/formats/bytes'
import { decodeCbor, encodeCbor } from '@/lib/formats/cose/cbor'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { presentMdoc } from '@/lib/formats/mdoc/present-mdoc'
import { redirectTranscript } from '@/lib/formats/mdoc/session-transcript'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import { presentSdJwt } from '@/lib/formats/sd-jwt/present-sd-jwt'
import { contentFor, createTestHolder, now } from '@/lib/formats/testing/fixtures'
import { createTestCa } from '@/lib/formats/testing/test-pki'

export const ISSUER = 'https://issuer.example'

export const SESSION = { nonce: 'n-0S6_WzA2Mj', audience: 'x509_san_dns:rp.example' }

export const transcriptFor = (nonce: string) =>
  redirectTranscript({ clientId: SESSION.audience, nonce, responseUri: 'https://rp.example/response' })

/** One person's credential in both formats, as issued and as presented, valid at the fixtures' `now`. */
export async function makeSamples(claims: Record<string, string> = { family_name: 'Mustermann', city: 'Köln' }) {
  const ca = await createTestCa()
  const signer = await ca.issueSigner({ uris: [ISSUER] })
  const holder = createTestHolder()
  const content = contentFor('test.pid', holder.publicJwk)
  const transcript = transcriptFor(SESSION.nonce)
  const sdJwt = await issueSdJwt({ ...content, issuer: ISSUER, claims }, signer)
  const mdoc = await issueMdoc({ ...content, namespaces: { pid: claims } }, signer)
  const paths = Object.keys(claims).map((name) => [name])
  const elements = paths.map((path) => ['pid', ...path])
  const presented = holder.finish(await presentSdJwt(sdJwt, paths, { ...SESSION, now }))
  const response = holder.finish(await presentMdoc(mdoc, elements, transcript))
  return { ca, signer, holder, content, transcript, sdJwt, mdoc, presented, response }
}

export const bytesOf = (input: unknown): Uint8Array =>
  input instanceof Uint8Array ? input : utf8(typeof input === 'string' ? input : JSON.stringify(input))

/** Base64url with one stretch of its bytes replaced. */
export function replaceInside(encoded: string, from: string, to: string): string {
  const bytes = Buffer.from(encoded, 'base64url').toString('latin1')
  return bytes.includes(from) ? Buffer.from(bytes.replace(from, to), 'latin1').toString('base64url') : encoded
}

/** Either format, with a value changed after signing. */
export const forge = (token: string, from: string, to: string): string =>
  token
    .split('~')
    .map((part) => (part.includes('.') ? part : replaceInside(part, from, to)))
    .join('~')

// biome-ignore lint/suspicious/noExplicitAny: tests reach into maps of any shape
export function changeCbor(token: string, change: (value: any) => unknown): string {
  const value = decodeCbor('sample', fromBase64Url(token))
  change(value)
  return toBase64Url(encodeCbor(value))
}
