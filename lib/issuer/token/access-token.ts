import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { MINUTE, toSeconds } from '@/lib/formats/time'
import { sealer } from '@/lib/platform/keys/sealed'
import { lastMaintainedDay } from '../check-attestation-status'
import { DATA_KEY } from '../keys'
import { earnsSeedCredential, type Grant, grantSchema, type TokenRequest } from './grant'

export const ACCESS_TOKEN_LIFETIME = 5 * MINUTE

const accessSchema = grantSchema.extend({
  tokenId: z.string(),
  clientId: z.string().optional(),
  /** Whether a seed credential can fetch later copies. */
  canRefill: z.boolean(),
  jkt: z.string(),
  exp: z.number(),
  /** No copy may outlive the status entries of the attestations that got this token. */
  copiesEndBy: z.number().optional(),
})

export type Access = z.infer<typeof accessSchema>

const accessTokens = sealer(DATA_KEY, 'access token', accessSchema)

export function createAccessToken(grant: Grant, request: TokenRequest): Promise<string> {
  const { client, dpop, dpopKeyStatus, now } = request
  const lastDay = lastMaintainedDay([client?.status, dpopKeyStatus])
  return accessTokens.seal({
    ...grant,
    tokenId: randomToken(16),
    clientId: client?.clientId,
    canRefill: earnsSeedCredential(request),
    jkt: dpop.jkt,
    exp: toSeconds(now) + ACCESS_TOKEN_LIFETIME,
    copiesEndBy: lastDay && toSeconds(lastDay),
  })
}

export async function openAccessToken(token: string, now: Date): Promise<Access | undefined> {
  const access = await accessTokens.open(token)
  return access && access.exp > toSeconds(now) ? access : undefined
}
