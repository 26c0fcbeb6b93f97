import { createPublicKey, verify } from 'node:crypto'
import { randomBytes } from '@/lib/formats/bytes'
import { addSeconds, DAY } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { signingKey } from '@/lib/platform/keys/signing-key'
import { throttleKeys } from '@/lib/platform/throttle'
import { certifiedKeysInUse } from '../certified-keys'
import { type Finding, failed, ok, skipped, warning } from './finding'

/** Renewal begins 90 days before the end, so by now it has been failing for a long time. */
const WARN_BEFORE = 30 * DAY

const RENEW = 'A running node with the registry role renews it. Start one, or look for "job failed" in its log.'

const dayOf = (time: Date): string => time.toISOString().slice(0, 10)

export async function checkKeyStore(): Promise<Finding[]> {
  const { keyStore, roles } = config()
  if (roles.every((role) => role === 'wallet')) return [skipped('The wallet role has no keys.')]
  for (const { purpose } of throttleKeys()) await keyedDigest(purpose, '')

  const keys = await certifiedKeysInUse()
  const problems: Finding[] = []
  for (const { purpose } of keys) {
    if (await signsAsRecorded(purpose)) continue
    const advice = 'The database and the key store do not belong together. Restore both from one backup.'
    problems.push(failed(`The signature of ${purpose} does not fit its public key.`, advice))
  }
  return problems.length > 0 ? problems : [ok(`The ${keyStore} store answers, and ${keys.length} keys sign correctly.`)]
}

async function signsAsRecorded(purpose: string): Promise<boolean> {
  const { publicJwk, sign } = await signingKey(purpose)
  const data = randomBytes(32)
  const key = createPublicKey({ key: publicJwk, format: 'jwk' })
  return verify('sha256', data, { key, dsaEncoding: 'ieee-p1363' }, await sign(data))
}

export async function checkCertificates(now: Date): Promise<Finding[]> {
  const keys = (await certifiedKeysInUse()).sort((a, b) => a.certifiedUntil.getTime() - b.certifiedUntil.getTime())
  const [first] = keys
  if (!first) return [skipped("This node's roles have none of their own.")]
  const problems = keys
    .filter(({ certifiedUntil }) => certifiedUntil < addSeconds(now, WARN_BEFORE))
    .map(({ purpose, certifiedUntil }) =>
      certifiedUntil <= now
        ? failed(`That of ${purpose} ended on ${dayOf(certifiedUntil)}.`, RENEW)
        : warning(`That of ${purpose} ends on ${dayOf(certifiedUntil)}.`, RENEW),
    )
  if (problems.length > 0) return problems
  return [ok(`All ${keys.length} are valid, until ${dayOf(first.certifiedUntil)} or later.`)]
}
