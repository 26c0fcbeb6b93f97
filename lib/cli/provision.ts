import { accountKeys } from '@/lib/accounts/keys'
import { issuerKeys } from '@/lib/issuer/keys'
import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import { mailKeys } from '@/lib/platform/mail/outbox'
import { throttleKeys } from '@/lib/platform/throttle'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { providerKeys, SESSION_KEY } from '@/lib/provider/keys'
import { listSigner } from '@/lib/registry/authority'
import { provideKey } from '@/lib/registry/certify-keys'
import { registryKeys } from '@/lib/registry/keys'
import { CHECKS, isOffered, PURPOSES, queryFor, SHOP_ID, SHOP_NAME, shopAddress } from '@/lib/shop/checks'
import { shopApiKey, shopKeys } from '@/lib/shop/keys'
import { signerKeys } from '@/lib/signer/keys'
import { verifierKeys } from '@/lib/verifier/keys'
import { findRelyingParty } from '@/lib/verifier/relying-parties/relying-party'
import { registerIssuer, registerRelyingParty } from './register-relying-party'
import { syncAllCertificates } from './sync-certificates'

export const keyPlans = (): KeyPlan[] =>
  [
    mailKeys,
    throttleKeys,
    accountKeys,
    registryKeys,
    providerKeys,
    signerKeys,
    issuerKeys,
    verifierKeys,
    shopKeys,
  ].flatMap((keys) => keys())

/**
 * Makes the CAs, keys and certificates that are missing, and registers the shop. With `update`, certificates follow
 * the addresses in the settings; only a starting server does that, so that no command can undo a running one's.
 */
export async function provision(options = { update: false }): Promise<void> {
  // Opening one key first stops a wrong secret before anything is sealed under it.
  await provideKey({ purpose: SESSION_KEY, kind: 'digest' })
  await keyedDigest(SESSION_KEY, '')

  for (const plan of keyPlans()) await provideKey(plan, options)
  await listSigner(new Date())

  if (options.update || !(await findRelyingParty(SHOP_ID))) await registerShop()
  if (!options.update) return
  await registerIssuer(new Date())
  await syncAllCertificates(new Date())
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
