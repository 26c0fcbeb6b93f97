import { HttpError, invalidField } from '@/lib/platform/http/http-error'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import type { IntendedUse, RelyingParty } from './relying-party'

/** The use that was named, or else the first that covers the query. */
export function chooseIntendedUse(
  { intendedUses }: RelyingParty,
  query: DcqlQuery,
  named: string | undefined,
): IntendedUse {
  const [closest] = intendedUses
    .filter(({ id }) => named === undefined || id === named)
    .map((use) => ({ use, beyond: unregisteredClaims(query, use.credentials) }))
    .sort((a, b) => a.beyond.length - b.beyond.length)
  if (!closest) throw invalidField('intended_use', `must be one of ${intendedUses.map(({ id }) => id).join(', ')}`)

  const { use, beyond } = closest
  if (beyond.length === 0) return use
  const names = beyond.map((path) => (path.length > 0 ? JSON.stringify(path) : 'a credential type'))
  throw new HttpError(
    403,
    'claims_not_registered',
    `The query asks for more than is registered: ${names.join(', ')}. Ask for less, or register a use that covers it.`,
    {
      members: { claims: beyond.filter((path) => path.length > 0) },
    },
  )
}
