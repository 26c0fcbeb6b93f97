import { z } from 'zod'
import { lookSchema, seedSchema } from '../cards/card'
import type { Localised } from '../cards/card-view'
import { collection } from '../vault/vault'
import type { Wallet } from '../wallet'

/** What the wallet must remember while the browser is at the issuer. Its id is also that of its log entry. */
const pendingSchema = z.object({
  id: z.string(),
  startedAt: z.number(),
  issuer: z.string(),
  server: z.string(),
  configurationIds: z.array(z.string()),
  look: lookSchema,
  isPid: z.boolean(),
  state: z.string(),
  codeVerifier: z.string(),
  /** Once the code is spent. If fetching the copies then fails, another try needs no ID card. */
  seed: seedSchema.optional(),
})

export type PendingIssuance = z.infer<typeof pendingSchema>

export const pendingIssuances = collection('pending-issuances', pendingSchema)

/** Cards whose identification is done but whose copies never came. `finishIssuance` takes the response. */
export async function unfinishedIssuances({
  vault,
}: Wallet): Promise<{ name: Localised; response: URLSearchParams }[]> {
  const resumable = (await pendingIssuances.list(vault)).filter(({ seed }) => seed)
  return resumable.map(({ look, state, server }) => ({
    name: look.name,
    response: new URLSearchParams({ state, iss: server }),
  }))
}
