import { processCache, SETTLE_SECONDS } from '@/lib/platform/cache'
import { database } from '@/lib/platform/database/client'
import { apiKeyDigest, bearerKey, unauthorized } from '@/lib/platform/http/api-key'
import { type RelyingParty, relyingPartySchema } from './relying-party'

const partiesByKey = processCache<RelyingParty>('relying-parties', SETTLE_SECONDS)

export async function authenticate(request: Request): Promise<RelyingParty> {
  const digest = apiKeyDigest(bearerKey(request, 'tessera rp add'))
  const party = await partiesByKey.get(digest, async () => {
    const row = await database('verifier').verifierRelyingParty.findFirst({ where: { apiKeys: { some: { digest } } } })
    return row ? relyingPartySchema.parse(row) : undefined
  })
  if (!party) throw unauthorized('The API key is not known.')
  return party
}
