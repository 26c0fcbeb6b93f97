import type { Transaction } from '@/lib/platform/database/client'

/** Destroys the PIN, its session and every seed, and with them every key. Returns the account's id, if there was one. */
export async function deleteSignerAccount(tx: Transaction<'signer'>, instanceId: string): Promise<string | undefined> {
  const [deleted] = await tx.$queryRaw<
    { id: string }[]
  >`DELETE FROM signer_account WHERE instance_id = ${instanceId}::uuid RETURNING id`
  return deleted?.id
}
