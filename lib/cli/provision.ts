import { accountKeys } from '@/lib/accounts/keys'
import { issuerKeys } from '@/lib/issuer/keys'
import { PORTAL_ROLES, type Roles, SERVICE_ROLES, serves } from '@/lib/platform/config'
import { database } from '@/lib/platform/database/client'
import { ASK_THE_OWNER } from '@/lib/platform/database/migrate'
import { ownsDatabase } from '@/lib/platform/database/privileges'
import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { mailKeys } from '@/lib/platform/mail/outbox'
import { openListIfNone } from '@/lib/platform/status/status-entries'
import { THROTTLE_KEY, throttleKeys } from '@/lib/platform/throttle'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { TRUST_LISTS } from '@/lib/protocol/trust-lists'
import { providerKeys } from '@/lib/provider/keys'
import { authorityFor, listSigner } from '@/lib/registry/authority'
import { provideKey } from '@/lib/registry/certify-keys'
import { registryKeys } from '@/lib/registry/keys'
import { CHECKS, isOffered, PURPOSES, queryFor, SHOP_ID, SHOP_NAME, shopAddress } from '@/lib/shop/checks'
import { shopApiKey, shopKeys } from '@/lib/shop/keys'
import { signerKeys } from '@/lib/signer/keys'
import { verifierKeys } from '@/lib/verifier/keys'
import { findRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { registerIssuer, registerRelyingParty } from './register-relying-party'
import { StartError } from './start-error'
import { syncAllCertificates } from './sync-certificates'

const KEYS_BY_ROLE: [Roles, () => KeyPlan[]][] = [
  [SERVICE_ROLES, throttleKeys],
  [PORTAL_ROLES, mailKeys],
  [PORTAL_ROLES, accountKeys],
  ['registry', registryKeys],
  ['provider', providerKeys],
  ['provider', signerKeys],
  ['issuer', issuerKeys],
  ['verifier', verifierKeys],
  ['verifier', shopKeys],
]

export const keyPlans = (): KeyPlan[] => KEYS_BY_ROLE.flatMap(([, keys]) => keys())

const servedKeys = (): KeyPlan[] => KEYS_BY_ROLE.flatMap(([roles, keys]) => (serves(roles) ? keys() : []))

/**
 * Makes the CAs, and the keys and certificates that this node's roles lack, and registers the shop. With `update`,
 * certificates follow the addresses in the settings; only a starting server does that, so that no command can undo a
 * running one's. Another role's are left alone: this node may not even know its address.
 */
export async function provision(options = { update: false }): Promise<void> {
  if (!(await ownsDatabase())) return checkProvisioned()

  // Opening one key first stops a wrong secret before anything is sealed under it.
  await provideKey({ purpose: THROTTLE_KEY, kind: 'digest' })
  await keyedDigest(THROTTLE_KEY, '')

  // The owner of a database is its registry, whether or not it publishes the lists.
  for (const list of TRUST_LISTS) await authorityFor(list, new Date())
  for (const plan of [...(serves('registry') ? [] : registryKeys()), ...servedKeys()]) await provideKey(plan, options)
  await listSigner(new Date())

  if (serves('verifier') && (options.update || !(await findRelyingParty(SHOP_ID)))) await registerShop()
  if (!options.update) return
  // Wallets fetch it with every request, also where nobody is registered yet.
  await openListIfNone('registry')
  if (serves('issuer')) await registerIssuer(new Date())
  if (serves(['verifier', 'registry'])) await syncAllCertificates(new Date())
}

async function checkProvisioned(): Promise<void> {
  const rows = await database('platform').platformKey.findMany({ select: { purpose: true } })
  const missing = servedKeys().find((plan) => !rows.some(({ purpose }) => purpose === plan.purpose))
  if (missing) throw new StartError(`This database user has no key for ${missing.purpose}. ${ASK_THE_OWNER}`)
  if (serves(SERVICE_ROLES)) await keyedDigest(THROTTLE_KEY, '')
}

async function registerShop(): Promise<void> {
  const intendedUses = CHECKS.filter(isOffered).map((check) => ({
    id: check,
    purpose: PURPOSES[check],
    privacyPolicy: `${shopAddress()}/privacy`,
    credentials: registeredFor(queryFor(check)),
  }))
  await registerRelyingParty({ id: SHOP_ID, name: SHOP_NAME, url: shopAddress(), intendedUses }, await shopApiKey())
}
