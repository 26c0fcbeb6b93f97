import { generateKeyPairSync } from 'node:crypto'
import { once } from 'node:events'
import { createServer as createPlainServer, type RequestListener } from 'node:http'
import { createServer as createTlsServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { ALWAYS, createTestCa } from '@/lib/formats/testing/test-pki'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { toPem } from '@/lib/formats/x509/pem'

/** All in PEM. A server under test trusts `ca` through NODE_EXTRA_CA_CERTS. */
export type Tls = { key: string; cert: string; ca: string }

export async function localhostTls(): Promise<Tls> {
  const authority = await createTestCa('Loopback CA')
  const { privateKey, publicKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' })
  const certificate = await issueCertificate({
    ...ALWAYS,
    name: 'localhost',
    dnsNames: ['localhost'],
    publicJwk: publicKey.export({ format: 'jwk' }) as PublicJwk,
    issuer: { certificate: authority.anchor, signer: authority.signer },
  })
  const key = privateKey.export({ type: 'pkcs8', format: 'pem' }).toString()
  return { key, cert: toPem([certificate]), ca: authority.pem }
}

/** Without TLS the host is 127.0.0.1, which to a browser is another site than Tessera's `localhost`. */
export async function listenOnLoopback(listener: RequestListener, tls?: Tls) {
  const server = tls ? createTlsServer({ key: tls.key, cert: tls.cert }, listener) : createPlainServer(listener)
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const { port } = server.address() as AddressInfo
  return {
    port,
    origin: tls ? `https://localhost:${port}` : `http://127.0.0.1:${port}`,
    close: () => server.close().closeAllConnections(),
  }
}
