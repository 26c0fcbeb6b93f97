import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { AlgorithmIdentifier, SubjectPublicKeyInfo } from '@peculiar/asn1-x509'
import { concatBytes, fromBase64Url, toBase64Url } from '../bytes'
import type { PublicJwk } from '../jose/jwk'
import { CURVES } from '../verify-signature'
import { OID } from './oids'

/** The DER of each curve's identifier, as it stands in a public key's parameters. */
const CURVE_PARAMETERS = {
  'P-256': '06082a8648ce3d030107',
  'P-384': '06052b81040022',
  'P-521': '06052b81040023',
} as const

const UNCOMPRESSED = 4

export function toPublicKeyInfo({ crv, x, y }: PublicJwk): SubjectPublicKeyInfo {
  const parameters = new Uint8Array(hexToBytes(CURVE_PARAMETERS[crv])).buffer
  return new SubjectPublicKeyInfo({
    algorithm: new AlgorithmIdentifier({ algorithm: OID.ecPublicKey, parameters }),
    subjectPublicKey: concatBytes([Uint8Array.of(UNCOMPRESSED), fromBase64Url(x), fromBase64Url(y)]).buffer,
  })
}

/** Nothing for a key of another kind, such as RSA. */
export function toPublicJwk({ algorithm, subjectPublicKey }: SubjectPublicKeyInfo): PublicJwk | undefined {
  if (algorithm.algorithm !== OID.ecPublicKey || !algorithm.parameters) return undefined
  const parameters = bytesToHex(new Uint8Array(algorithm.parameters))
  const crv = (['P-256', 'P-384', 'P-521'] as const).find((name) => CURVE_PARAMETERS[name] === parameters)
  if (!crv) return undefined
  const point = new Uint8Array(subjectPublicKey)
  const { size } = CURVES[crv]
  if (point[0] !== UNCOMPRESSED || point.length !== 1 + 2 * size) return undefined
  return { kty: 'EC', crv, x: toBase64Url(point.subarray(1, 1 + size)), y: toBase64Url(point.subarray(1 + size)) }
}
