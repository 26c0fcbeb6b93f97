import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { decodeCbor, Embedded } from '@/lib/formats/cose/cbor'
import { decodePasted } from '@/lib/formats/pasted'
import { decodeText } from '@/lib/formats/text'

/** An array of three, and tag 24. */
const FIRST_BYTES = [0x83, 0xd8]

export function readTranscript(input: Uint8Array | string): Bytes {
  if (typeof input !== 'string' && FIRST_BYTES.includes(input[0] ?? 0)) return new Uint8Array(input)
  const bytes = decodePasted(typeof input === 'string' ? input : decodeText(input))
  if (!bytes) throw new CheckError('malformed', 'The session transcript is empty, or is not hex, base64 or base64url.')
  return bytes
}

/** ISO 18013-5 prints the transcript under tag 24, but the device signs it bare. */
export function bareTranscript(transcript: Bytes): Bytes {
  const what = 'session transcript'
  const value = decodeCbor(what, transcript)
  const bare = value instanceof Embedded ? value.content : transcript
  const members = decodeCbor(what, bare)
  if (!Array.isArray(members) || members.length !== 3) {
    throw new CheckError('malformed', `The ${what} is not an array of device engagement, reader key and handover.`)
  }
  return bare
}
