import { isDeepStrictEqual } from 'node:util'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { addSeconds, DAY, startOfDay } from '@/lib/formats/time'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { database } from '@/lib/platform/database/client'
import { type CertificateProfile, certificateProfileSchema, type KeyPlan } from '@/lib/platform/keys/key-plan'
import { ensureKey, forgetKey } from '@/lib/platform/keys/key-ring'
import { authorityFor, backdated } from './authority'

export const CERTIFICATE_LIFETIME = 365 * DAY

/** Well above the life of a credential, so that none outlives the certificate that it carries. */
const RENEW_BEFORE = 90 * DAY

type KeyRow = { purpose: string; version: number; publicJwk: unknown }

/** Makes a key and its certificate where they are missing. With `update`, also a new certificate for a changed profile. */
export async function provideKey({ purpose, kind, certificate }: KeyPlan, options = { update: false }): Promise<void> {
  await ensureKey(purpose, kind)
  if (!certificate) return
  const row = await database('platform').platformKey.findFirstOrThrow({
    where: { purpose },
    orderBy: { version: 'desc' },
  })
  const isCurrent = isDeepStrictEqual(row.profile, JSON.parse(JSON.stringify(certificate)))
  if (!row.certificate || (options.update && !isCurrent)) await certify(row, certificate, new Date())
}

export async function renewCertificates(now: Date): Promise<void> {
  const rows = await database('platform').platformKey.findMany({
    where: { certifiedUntil: { lt: addSeconds(now, RENEW_BEFORE) } },
  })
  // An authority's own certificate has no profile.
  for (const row of rows.filter(({ profile }) => profile !== null)) {
    await certify(row, certificateProfileSchema.parse(row.profile), now)
  }
}

async function certify({ purpose, version, publicJwk }: KeyRow, profile: CertificateProfile, now: Date): Promise<void> {
  const { list, ...names } = profile
  const issuer = await authorityFor(list, now)
  const notAfter = addSeconds(startOfDay(now), CERTIFICATE_LIFETIME)
  const certificate = await issueCertificate({
    ...names,
    publicJwk: publicJwkSchema.parse(publicJwk),
    issuer,
    notBefore: backdated(now),
    notAfter,
  })
  await database('platform').platformKey.updateMany({
    where: { purpose, version },
    data: { certificate, anchor: issuer.certificate, profile, certifiedUntil: notAfter },
  })
  forgetKey(purpose)
}
