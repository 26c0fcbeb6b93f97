// The other side's certificates come from openssl, so that Tessera's own X.509 code has no hand in them.
import { execFileSync } from 'node:child_process'
import { createPrivateKey, type JsonWebKey, X509Certificate } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** A key with its certificate in base64, and the authority that signed it in PEM. */
export type Party = { privateJwk: JsonWebKey; certificate: string; anchor: string }

/** Each has an authority of its own. `stranger` is an issuer for no one to trust. */
export type Pki = Record<'issuer' | 'stranger' | 'verifier' | 'walletProvider', Party>

const MDOC_SIGNER = 'extendedKeyUsage = critical, 1.0.18013.5.1.2'
const HOST = 'subjectAltName = DNS:localhost'

const configuration = (more: string[]): string => `
[req]
distinguished_name = name
[name]
[authority]
basicConstraints = critical, CA:TRUE
keyUsage = critical, keyCertSign, cRLSign
subjectKeyIdentifier = hash
[party]
basicConstraints = critical, CA:FALSE
keyUsage = critical, digitalSignature
authorityKeyIdentifier = keyid
${more.join('\n')}
`

function createParty(name: string, ...extensions: string[]): Party {
  const folder = mkdtempSync(join(tmpdir(), 'tessera-interop-'))
  const read = (file: string) => readFileSync(join(folder, file), 'utf8')
  function certify(role: string, commonName: string, signer = ''): void {
    const key = `-newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout ${role}.key`
    const options = `req -x509 -config openssl.cnf -extensions ${role} -days 90 ${key} -out ${role}.pem ${signer}`
    const subject = ['-subj', `/C=DE/CN=${commonName}`]
    execFileSync('openssl', [...options.trim().split(' '), ...subject], { cwd: folder, stdio: 'pipe' })
  }

  try {
    writeFileSync(join(folder, 'openssl.cnf'), configuration(extensions))
    certify('authority', `${name} CA`)
    certify('party', name, '-CA authority.pem -CAkey authority.key')
    return {
      privateJwk: createPrivateKey(read('party.key')).export({ format: 'jwk' }),
      certificate: new X509Certificate(read('party.pem')).raw.toString('base64'),
      anchor: read('authority.pem'),
    }
  } finally {
    rmSync(folder, { recursive: true })
  }
}

export const createPki = (): Pki => ({
  issuer: createParty('Credo Issuer', HOST, MDOC_SIGNER),
  stranger: createParty('Credo Issuer', HOST, MDOC_SIGNER),
  verifier: createParty('Credo Verifier', HOST),
  walletProvider: createParty('Credo Wallet Provider'),
})
