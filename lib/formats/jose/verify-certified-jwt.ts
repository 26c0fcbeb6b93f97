import type { Bytes } from '../bytes'
import { CheckError } from '../check-error'
import type { Certificate } from '../x509/certificate'
import { chainFault } from '../x509/chain-fault'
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
  const verified = await verifyOpenedJwt(jwt, opened, { ...expected, key: certificate.publicJwk }).catch((error) => {
    if (!(error instanceof CheckError) || !['invalid_signature', 'unsupported_algorithm'].includes(error.code))
      throw error
    throw new CheckError(error.code, error.message, { chainFault: chainFault('wrong_signature', path) })
  })
  return { ...verified, certificate, path }
}
