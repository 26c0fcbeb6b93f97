import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { z } from 'zod'
import { decodeText } from '@/lib/formats/text'
import { readCertificates } from '@/lib/formats/x509/pem'
import { ConfigError, readSettings, wholeNumber } from '@/lib/platform/config'
import { singleton } from '@/lib/platform/singleton'
import { isSafeUrl } from '@/lib/protocol/urls'

export type EidSettings = {
  url: string
  /** For a server whose `useID` does not say where the eID client connects. */
  ecardUrl: string | undefined
  tls: { ca: string; cert: string; key: string }
  signing: { key: KeyObject; certificate: X509Certificate }
  /** More than one while the server changes its key. */
  serverSigners: X509Certificate[]
  timeoutSeconds: number
}

type Certificates = [X509Certificate, ...X509Certificate[]]

const httpsUrl = z.string().refine((text) => isSafeUrl(text, false), 'must be an https URL without a password')

const fileWith = <T>(content: string, read: (bytes: Buffer) => T) =>
  z.string().transform((path, context) => {
    try {
      return read(readFileSync(path))
    } catch (error) {
      const { syscall, code } = error as NodeJS.ErrnoException
      context.addIssue(syscall ? `must name a file that can be read (${code})` : `must name a file with ${content}`)
      return z.NEVER
    }
  })

const certificates = fileWith('certificates in PEM or DER, and no key', (bytes): Certificates => {
  const [first, ...others] = readCertificates(bytes).map((der) => new X509Certificate(der))
  if (!first) throw new Error('empty')
  return [first, ...others]
}).refine(
  (all) => all.some(({ validTo }) => Date.parse(validTo) > Date.now()),
  'must name a certificate that has not expired',
)

const isStrongRsa = ({ publicKey }: X509Certificate): boolean =>
  publicKey.asymmetricKeyType === 'rsa' && (publicKey.asymmetricKeyDetails?.modulusLength ?? 0) >= 2048

const NEEDS_RSA = 'must name a certificate for an RSA key of at least 2048 bits'

// The empty passphrase keeps OpenSSL from asking for one at the terminal.
const privateKey = fileWith('a private key in PEM, without a passphrase', (bytes) =>
  createPrivateKey({ key: decodeText(bytes), passphrase: '' }),
)

const schema = z.object({
  TESSERA_EID_SERVER_URL: httpsUrl,
  TESSERA_EID_SERVER_CA: certificates,
  TESSERA_EID_SERVER_SIGNING_CERT: certificates.refine((all) => all.every(isStrongRsa), NEEDS_RSA),
  TESSERA_EID_TLS_CERT: certificates,
  TESSERA_EID_TLS_KEY: privateKey,
  TESSERA_EID_SIGNING_CERT: certificates.refine(([first]) => isStrongRsa(first), NEEDS_RSA),
  TESSERA_EID_SIGNING_KEY: privateKey,
  TESSERA_EID_ECARD_URL: httpsUrl.optional(),
  TESSERA_EID_TIMEOUT_SECONDS: wholeNumber(1, 60).default(10),
})

export function parseEidSettings(environment: Record<string, string | undefined>): EidSettings {
  const settings = readSettings(schema, environment)
  for (const use of ['TLS', 'SIGNING'] as const) {
    if (!settings[`TESSERA_EID_${use}_CERT`][0].checkPrivateKey(settings[`TESSERA_EID_${use}_KEY`])) {
      throw new ConfigError(
        `TESSERA_EID_${use}_KEY must be the key of the first certificate in TESSERA_EID_${use}_CERT.`,
      )
    }
  }
  return {
    url: settings.TESSERA_EID_SERVER_URL,
    ecardUrl: settings.TESSERA_EID_ECARD_URL,
    tls: {
      ca: settings.TESSERA_EID_SERVER_CA.join(''),
      cert: settings.TESSERA_EID_TLS_CERT.join(''),
      key: settings.TESSERA_EID_TLS_KEY.export({ type: 'pkcs8', format: 'pem' }).toString(),
    },
    signing: { key: settings.TESSERA_EID_SIGNING_KEY, certificate: settings.TESSERA_EID_SIGNING_CERT[0] },
    serverSigners: settings.TESSERA_EID_SERVER_SIGNING_CERT,
    timeoutSeconds: settings.TESSERA_EID_TIMEOUT_SECONDS,
  }
}

export const eidSettings = (): EidSettings => singleton('eid settings', () => parseEidSettings(process.env))
