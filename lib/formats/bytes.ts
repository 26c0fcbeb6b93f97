import { sha256 as nobleSha256 } from '@noble/hashes/sha2.js'
import { base64url } from 'jose'

export type Bytes = Uint8Array<ArrayBuffer>

export const utf8 = (text: string): Bytes => new TextEncoder().encode(text) as Bytes

/** Throws on bytes that are not UTF-8, rather than garbling them. */
export const fromUtf8 = (bytes: Uint8Array): string => new TextDecoder('utf-8', { fatal: true }).decode(bytes)

export const toBase64Url = (data: Uint8Array | string): string => base64url.encode(data)

export const fromBase64Url = (text: string): Bytes => base64url.decode(text) as Bytes

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))

export const fromBase64 = (text: string): Bytes => Uint8Array.from(atob(text), (character) => character.charCodeAt(0))

export const sha256 = (data: Uint8Array | string): Bytes =>
  nobleSha256(typeof data === 'string' ? utf8(data) : data) as Bytes

export const sha256Base64Url = (data: Uint8Array | string): string => toBase64Url(sha256(data))

export const randomBytes = (length: number): Bytes => crypto.getRandomValues(new Uint8Array(length))

/** An unguessable, URL-safe string of 256 bits unless told otherwise. */
export const randomToken = (length = 32): string => toBase64Url(randomBytes(length))

export function concatBytes(parts: Uint8Array[]): Bytes {
  const joined = new Uint8Array(parts.reduce((length, part) => length + part.length, 0))
  let offset = 0
  for (const part of parts) {
    joined.set(part, offset)
    offset += part.length
  }
  return joined
}

/** For public values only: it does not run in constant time. */
export const isSameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, index) => byte === b[index])
