import { processCache, SETTLE_SECONDS } from '@/lib/platform/cache'
import { database } from '@/lib/platform/database/client'
import { refusal } from '@/lib/platform/http/http-error'
import { apiKeyDigest, type RelyingParty, relyingPartySchema } from './relying-party'

const partiesByKey = processCache<RelyingParty>('relying-parties', SETTLE_SECONDS)

const unauthorized = refusal(401, 'unauthorized', { headers: { 'www-authenticate': 'Bearer' } })

export async function authenticate(request: Request): Promise<RelyingParty> {
  const apiKey = /^Bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1]
  if (!apiKey) throw unauthorized('Send your API key as "Authorization: Bearer <api_key>". `tessera rp add` makes one.')

  const digest = apiKeyDigest(apiKey)
  const party = await partiesByKey.get(digest, async () => {
    const row = await database('verifier').verifierRelyingParty.findFirst({ where: { apiKeys: { some: { digest } } } })
    return row ? relyingPartySchema.parse(row) : undefined
  })
  if (!party) throw unauthorized('The API key is not known.')
  return party
}
