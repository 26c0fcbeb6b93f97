import { z } from 'zod'
import { HttpError } from '@/lib/platform/http/http-error'
import { sealer } from '@/lib/platform/keys/sealed'
import { HANDLE_KEY, SEED_KEY } from './keys'

const handleSchema = z.object({
  seedId: z.uuid(),
  purpose: z.enum(['wallet_attestation', 'dpop', 'credential', 'pseudonym']),
  locator: z.base64url(),
})

export type Handle = z.infer<typeof handleSchema>
export type KeyPurpose = Handle['purpose']

/** Sealed to an account, by its id. */
export const handles = sealer(HANDLE_KEY, 'handle', handleSchema)

/** Sealed to a row, by its id. */
export const seeds = sealer(SEED_KEY, 'seed', z.base64url())

export async function openHandle(sealed: string, accountId: string): Promise<Handle> {
  const handle = await handles.open(sealed, accountId)
  if (!handle) throw new HttpError(400, 'invalid_handle', 'A key handle is not one of this account.')
  return handle
}
