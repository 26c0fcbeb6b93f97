import { sha256, toBase64, toBase64Url, utf8 } from '../bytes'
import type { CertifiedSigner, Signer, Unsigned } from '../signer'

export type JwtHeader = { typ: string } & Record<string, unknown>

const signingInput = (header: JwtHeader, payload: object): string =>
  `${toBase64Url(JSON.stringify({ alg: 'ES256', ...header }))}.${toBase64Url(JSON.stringify(payload))}`

export function prepareJwt(header: JwtHeader, payload: object): Unsigned {
  const input = signingInput(header, payload)
  return { hash: sha256(input), withSignature: (signature) => `${input}.${toBase64Url(signature)}` }
}

export async function signJwt(header: JwtHeader, payload: object, signer: Signer): Promise<string> {
  const input = signingInput(header, payload)
  return `${input}.${toBase64Url(await signer.sign(utf8(input)))}`
}

/** Signs with the signer's certificates in `x5c`. */
export function signCertifiedJwt(typ: string, payload: object, signer: CertifiedSigner): Promise<string> {
  return signJwt({ typ, x5c: signer.chain.map(toBase64) }, payload, signer)
}
