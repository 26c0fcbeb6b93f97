import { execFileSync } from 'node:child_process'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import setUpBrowserTests from '../../support/browser-setup'
import { temporaryFolder } from '../../support/installation'

const NAMES = 'DNS:tessera.localhost,DNS:*.tessera.localhost,DNS:localhost,IP:127.0.0.1'

/** Node reads whom it trusts only at its start, so the certificate is made before the workers and nodes are. */
export default async function setUp() {
  await setUpBrowserTests()
  const folder = temporaryFolder()
  const request = 'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -keyout key.pem -out cert.pem'
  execFileSync('openssl', [...request.split(' '), '-subj', '/CN=Cluster test', '-addext', `subjectAltName=${NAMES}`], {
    cwd: folder,
    stdio: 'pipe',
  })
  process.env.NODE_EXTRA_CA_CERTS = join(folder, 'cert.pem')
  process.env.NODE_OPTIONS = `${process.env.NODE_OPTIONS ?? ''} --import=${new URL('resolve-localhost.mjs', import.meta.url)}`
  return () => rmSync(folder, { recursive: true })
}
