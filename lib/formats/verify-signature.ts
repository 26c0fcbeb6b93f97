import type { Bytes } from './bytes'
import { CheckError } from './check-error'
import type { PublicJwk } from './jose/jwk'
import { createMemo } from './memo'

export const CURVES = {
  'P-256': { alg: 'ES256', hash: 'SHA-256', size: 32 },
  'P-384': { alg: 'ES384', hash: 'SHA-384', size: 48 },
  'P-521': { alg: 'ES512', hash: 'SHA-512', size: 66 },
} as const

const importedKeys = createMemo<Promise<CryptoKey>>(1024)

/** Whether `r || s` signs the data. A point off the curve signs nothing. */
export async function isValidEcdsa(key: PublicJwk, hash: string, data: Bytes, signature: Bytes): Promise<boolean> {
  const { kty, crv, x, y } = key
  try {
    const imported = await importedKeys(`${crv}.${x}.${y}`, () =>
      crypto.subtle.importKey('jwk', { kty, crv, x, y }, { name: 'ECDSA', namedCurve: crv }, false, ['verify']),
    )
    return await crypto.subtle.verify({ name: 'ECDSA', hash }, imported, signature, data)
  } catch {
    return false
  }
}

export function checkAlgorithm(what: string, alg: unknown): void {
  if (!Object.values(CURVES).some((curve) => curve.alg === alg)) {
    throw new CheckError('unsupported_algorithm', `The ${what} is not signed with ES256, ES384 or ES512.`)
  }
}

/** Checks a JOSE or COSE signature. `alg` is the JOSE name, and must be the one that goes with the key's curve. */
export async function verifySignature(
  what: string,
  { alg, data, signature }: { alg: unknown; data: Bytes; signature: Bytes },
  key: PublicJwk,
): Promise<void> {
  checkAlgorithm(what, alg)
  const curve = CURVES[key.crv]
  if (curve?.alg !== alg) {
    throw new CheckError('unsupported_algorithm', `The algorithm of the ${what} does not fit the key's curve.`)
  }
  if (!(await isValidEcdsa(key, curve.hash, data, signature))) {
    throw new CheckError('invalid_signature', `The signature of the ${what} is wrong.`)
  }
}
