import type { batchKeys, RequestOf, ResponseOf } from '@/lib/protocol/wallet-backend/calls'
import { createKeys } from '@/lib/signer/create-keys'
import { BATCH_ATTESTATION_KEY } from '../keys'
import type { Holder } from '../serve-call'
import { signKeyAttestation } from './sign-attestations'
import { withStatusEntry } from './with-status-entry'

/** Keys are attested in the call that makes them and never again, so no caller can bring a key of its own. */
export async function createBatchKeys(
  holder: Holder,
  request: RequestOf<typeof batchKeys>,
): Promise<ResponseOf<typeof batchKeys>> {
  const batches = request.batches.map(({ count, nonce }) =>
    withStatusEntry(holder.accountId, async (status) => {
      const keys = await createKeys(holder, 'credential', count)
      const content = { keys: keys.map(({ jwk }) => jwk), status, nonce }
      return { keys, key_attestation: await signKeyAttestation(BATCH_ATTESTATION_KEY, content, holder.now) }
    }),
  )
  return { batches: await Promise.all(batches) }
}
