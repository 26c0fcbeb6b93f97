import { setTimeout as sleep } from 'node:timers/promises'
import { PID_REQUEST_KEY } from '@/lib/issuer/keys'
import { SETTLE_SECONDS } from '@/lib/platform/cache'
import { database } from '@/lib/platform/database/client'
import { apiKeyDigest } from '@/lib/platform/http/api-key'
import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { prepareVersion, switchToVersion } from '@/lib/platform/keys/next-version'
import { certifyRoot, ROOTS } from '@/lib/registry/authority'
import { certifySuccessor, renewCertificates } from '@/lib/registry/certify-keys'
import { REGISTRAR_KEY } from '@/lib/registry/keys'
import { SHOP_ID } from '@/lib/shop/checks'
import { API_KEY_SEED, shopApiKey } from '@/lib/shop/keys'
import { registerIssuer } from '../register-relying-party'
import { syncAllCertificates } from '../sync-certificates'

/** The keys that vouch for Relying Parties, the issuer among them. */
const BEHIND_PARTIES = ['registry/relying-parties-ca', 'registry/registrars-ca', REGISTRAR_KEY]

/** By then every node has read the keys and anchors again. */
const letNodesCatchUp = (): Promise<void> => sleep((SETTLE_SECONDS + 0.5) * 1000)

/** Makes the next version of each key known, and certifies it. Nothing uses it yet. Safe to repeat. */
export async function prepareKeys(plans: KeyPlan[]): Promise<Map<string, number>> {
  const versions = new Map<string, number>()
  for (const { purpose, kind } of plans) {
    const version = await prepareVersion(purpose, kind)
    const root = ROOTS.find((known) => known.purpose === purpose)
    await (root ? certifyRoot(root, version, new Date()) : certifySuccessor(purpose, version, new Date()))
    if (purpose === API_KEY_SEED) {
      const data = { digest: apiKeyDigest(await shopApiKey(version)), relyingPartyId: SHOP_ID }
      await database('verifier').verifierApiKey.createMany({ data, skipDuplicates: true })
    }
    versions.set(purpose, version)
  }
  return versions
}

/** Beside running nodes, and with all of them using the new versions by the time it returns. */
export async function rotateKeys(plans: KeyPlan[]): Promise<void> {
  const versions = await prepareKeys(plans)
  await letNodesCatchUp()

  for (const [purpose, version] of versions) {
    // Its new certificate revokes the old one, so it cannot be had in advance.
    if (purpose === PID_REQUEST_KEY) await registerIssuer(new Date(), version)
    await switchToVersion(purpose, version, new Date())
  }
  await letNodesCatchUp()

  // Only now, or a node that is behind could issue them once more under the old keys.
  await renewCertificates(new Date())
  const concernsParties = BEHIND_PARTIES.some((purpose) => versions.has(purpose))
  if (concernsParties || versions.has(PID_REQUEST_KEY)) await registerIssuer(new Date())
  if (concernsParties) await renewParties()
  if (versions.has(API_KEY_SEED)) {
    const where = { relyingPartyId: SHOP_ID, digest: { not: apiKeyDigest(await shopApiKey()) } }
    await database('verifier').verifierApiKey.deleteMany({ where })
  }
}

async function renewParties(): Promise<void> {
  // A node's job does this too, and must have seen the registrar's new certificate.
  await letNodesCatchUp()
  const now = new Date()
  const due = { where: { renewAt: { not: null } }, data: { renewAt: now } }
  await database('verifier').verifierCertification.updateMany(due)
  await syncAllCertificates(now)
}
