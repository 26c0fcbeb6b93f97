import { isDeepStrictEqual } from 'node:util'
import { isSameBytes } from '@/lib/formats/bytes'
import { publicJwkSchema } from '@/lib/formats/jose/jwk'
import { addSeconds, DAY, startOfDay } from '@/lib/formats/time'
import { issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { database } from '@/lib/platform/database/client'
import { type CertificateProfile, certificateProfileSchema, type KeyPlan } from '@/lib/platform/keys/key-plan'
import { ensureKey, findKey, forgetKey } from '@/lib/platform/keys/key-ring'
import { authorityFor, backdated, renewAuthorities } from './authority'

export const CERTIFICATE_LIFETIME = 365 * DAY

/** Well above the life of a credential, so that none outlives the certificate that it carries. */
const RENEW_BEFORE = 90 * DAY

type KeyRow = { purpose: string; version: number; publicJwk: unknown }

/** Makes a key and its certificate where they are missing. With `update`, also a new certificate for a changed profile. */
export async function provideKey({ purpose, kind, certificate }: KeyPlan, options = { update: false }): Promise<void> {
  await ensureKey(purpose, kind)
  if (!certificate) return
  const row = await database('platform').platformKey.findFirstOrThrow({
    where: { purpose, usedFrom: { not: null } },
    orderBy: { version: 'desc' },
  })
  const isCurrent = isDeepStrictEqual(row.profile, JSON.parse(JSON.stringify(certificate)))
  if (!row.certificate || (options.update && !isCurrent)) await certify(row, certificate, new Date())
}

/** Gives a new version of a key a certificate that says what its predecessor's does, if that has one of this kind. */
export async function certifySuccessor(purpose: string, version: number, now: Date): Promise<void> {
  const [predecessor, successor] = await database('platform').platformKey.findMany({
    where: { purpose, version: { in: [version - 1, version] } },
    orderBy: { version: 'asc' },
  })
  if (successor && predecessor?.profile)
    await certify(successor, certificateProfileSchema.parse(predecessor.profile), now)
}

/** Renews what ends soon, and what a replaced CA has signed. The certificate of a replaced key is left to run out. */
export async function renewCertificates(now: Date): Promise<void> {
  await renewAuthorities(now)
  const rows = await database('platform').platformKey.findMany({ where: { certifiedUntil: { not: null } } })
  for (const { certifiedUntil, anchor, ...row } of rows) {
    // An authority's own certificate has no profile.
    if (!row.profile || !certifiedUntil || !anchor || (await findKey(row.purpose))?.version !== row.version) continue
    const profile = certificateProfileSchema.parse(row.profile)
    const isUnderCurrentCa = isSameBytes(anchor, (await authorityFor(profile.list, now)).certificate)
    if (!isUnderCurrentCa || certifiedUntil < addSeconds(now, RENEW_BEFORE)) await certify(row, profile, now)
  }
}

async function certify({ purpose, version, publicJwk }: KeyRow, profile: CertificateProfile, now: Date): Promise<void> {
  const { list, anchorIsPinned, ...names } = profile
  const issuer = await authorityFor(list, now)
  const notAfter = addSeconds(startOfDay(now), CERTIFICATE_LIFETIME)
  const certificate = await issueCertificate({
    ...names,
    publicJwk: publicJwkSchema.parse(publicJwk),
    issuer,
    notBefore: backdated(now),
    notAfter,
  })
  const links = anchorIsPinned ? issuer.links : []
  await database('platform').platformKey.updateMany({
    where: { purpose, version },
    data: { certificate, links, anchor: issuer.certificate, profile, certifiedUntil: notAfter },
  })
  forgetKey(purpose)
}
