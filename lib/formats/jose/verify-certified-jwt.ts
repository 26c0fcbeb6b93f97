import type { Bytes } from '../bytes'
import type { Certificate } from '../x509/certificate'
import { type CertifiedPath, validatePath } from '../x509/validate-chain'
import { type JwtExpectations, openJwt, type VerifiedJwt, verifyOpenedJwt } from './verify-jwt'
import { readX5c } from './x5c'

/** Verifies a JWT with the key of its `x5c` chain, which must lead to one of the anchors. */
export async function verifyCertifiedJwt<T>(
  jwt: string,
  expected: JwtExpectations<T> & { anchors: Bytes[] },
): Promise<VerifiedJwt<T> & { certificate: Certificate; path: CertifiedPath }> {
  const opened = openJwt(jwt, expected)
  const path = await validatePath(readX5c(expected.what, opened.header), expected.anchors, expected.now)
  const [certificate] = path
  return { ...(await verifyOpenedJwt(jwt, opened, { ...expected, key: certificate.publicJwk })), certificate, path }
}
