import { revokeAndForget } from '@/lib/platform/status/status-entries'
import { deleteSignerAccount } from '@/lib/signer/delete-account'
import type { ProviderTransaction } from '../with-account'

/** Ends an instance's keys, and revokes their attestations so that issuers revoke too. False if it had none. */
export async function destroyKeys(tx: ProviderTransaction, instanceId: string): Promise<boolean> {
  const signerAccountId = await deleteSignerAccount(tx, instanceId)
  await tx.providerIssuerLink.deleteMany({ where: { instanceId } })
  if (signerAccountId) await revokeAndForget(tx, 'provider', signerAccountId)
  return signerAccountId !== undefined
}
