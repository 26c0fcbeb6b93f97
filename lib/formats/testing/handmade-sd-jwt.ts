import { randomToken, sha256Base64Url, toBase64Url } from '../bytes'
import { signCertifiedJwt } from '../jose/sign-jwt'
import type { CertifiedSigner } from '../signer'

export const disclosure = (...content: unknown[]): string => toBase64Url(JSON.stringify([randomToken(16), ...content]))

export const digest = sha256Base64Url

/** A properly signed SD-JWT of any shape, for what our own issuer would never write. */
export async function handmadeSdJwt(
  signer: CertifiedSigner,
  payload: object,
  disclosures: string[] = [],
  typ = 'dc+sd-jwt',
): Promise<string> {
  return [await signCertifiedJwt(typ, { vct: 'urn:test', ...payload }, signer), ...disclosures, ''].join('~')
}
