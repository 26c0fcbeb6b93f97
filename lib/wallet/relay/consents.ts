import { z } from 'zod'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'

const consentSchema = z.object({ id: z.string(), host: z.string(), agreedAt: z.iso.datetime() })

/** The person's lasting agreement that calls to this host go through the provider. */
export type RelayConsent = z.infer<typeof consentSchema>

const consents = collection('relay-consents', consentSchema)

/** One for each host, although two tabs may have stored one each. */
export async function listRelayConsents({ vault }: Wallet): Promise<RelayConsent[]> {
  const byHost = new Map((await consents.list(vault)).map((consent) => [consent.host, consent]))
  return [...byHost.values()].sort((a, b) => a.host.localeCompare(b.host))
}

export const hasRelayConsent = async ({ vault }: Wallet, host: string): Promise<boolean> =>
  (await consents.list(vault)).some((consent) => consent.host === host)

export const keepRelayConsent = (wallet: Wallet, host: string): Promise<void> =>
  wallet.vault.write(consents.put({ id: crypto.randomUUID(), host, agreedAt: wallet.now().toISOString() }))

export async function withdrawRelayConsent({ vault }: Wallet, host: string): Promise<void> {
  const given = (await consents.list(vault)).filter((consent) => consent.host === host)
  await vault.write(...given.map(({ id }) => consents.delete(id)))
}
