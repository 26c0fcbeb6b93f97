import { createHash, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The run's one self-signed certificate, for nginx, the mail server, the OpenID provider and the webhooks. */
export function clusterTls() {
  const certFile = process.env.NODE_EXTRA_CA_CERTS
  const keyFile = join(dirname(certFile), 'key.pem')
  const cert = readFileSync(certFile, 'utf8')
  const publicKey = new X509Certificate(cert).publicKey.export({ type: 'spki', format: 'der' })
  const keyHash = createHash('sha256').update(publicKey).digest('base64')
  return { cert, ca: cert, key: readFileSync(keyFile, 'utf8'), certFile, keyFile, keyHash }
}
