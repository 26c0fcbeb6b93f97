import { randomToken, sha256Base64Url } from '@/lib/formats/bytes'
import { type Refuse, refusal } from './http-error'

export const newApiKey = (): string => `tsk_${randomToken()}`

/** A key has 256 random bits, so a plain hash keeps it safe. */
export const apiKeyDigest: (apiKey: string) => string = sha256Base64Url

export const unauthorized: Refuse = refusal(401, 'unauthorized', { headers: { 'www-authenticate': 'Bearer' } })

/** `command` is the one that makes such a key. */
export function bearerKey(request: Request, command: string): string {
  const apiKey = /^Bearer +(\S+)$/i.exec(request.headers.get('authorization') ?? '')?.[1]
  if (!apiKey) throw unauthorized(`Send your API key as "Authorization: Bearer <api_key>". \`${command}\` makes one.`)
  return apiKey
}
