import type { ClaimPath } from '@/lib/formats/credential'
import { HttpError, invalidField } from '@/lib/platform/http/http-error'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { type RegisteredCredentials, unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import { importedLimits } from '../certificates/credentials-for'
import type { IntendedUse, RelyingParty } from './relying-party'

function claimsBeyond(query: DcqlQuery, limits: (RegisteredCredentials | undefined)[]): ClaimPath[] {
  const paths = limits.flatMap((registered) => unregisteredClaims(query, registered))
  return [...new Map(paths.map((path) => [JSON.stringify(path), path])).values()]
}

/**
 * The use that was named, or else the first that covers the query, as must a certificate imported for it. One that has
 * such a certificate goes first, since wallets warn of a request without.
 */
export async function chooseIntendedUse(
  { id: partyId, intendedUses }: RelyingParty,
  query: DcqlQuery,
  named: string | undefined,
): Promise<IntendedUse> {
  const imported = await importedLimits(partyId)
  const [closest] = intendedUses
    .filter(({ id }) => named === undefined || id === named)
    .map((use) => ({ use, beyond: claimsBeyond(query, [use.credentials, imported.get(use.id)]) }))
    .sort(
      (a, b) => a.beyond.length - b.beyond.length || Number(imported.has(b.use.id)) - Number(imported.has(a.use.id)),
    )
  if (!closest) throw invalidField('intended_use', `must be one of ${intendedUses.map(({ id }) => id).join(', ')}`)

  const { use, beyond } = closest
  if (beyond.length === 0) return use
  const names = beyond.map((path) => (path.length > 0 ? JSON.stringify(path) : 'a credential type'))
  throw new HttpError(
    403,
    'claims_not_registered',
    `The query asks for more than is registered: ${names.join(', ')}. Ask for less, or add it to an intended use in the console's Settings.`,
    {
      members: { claims: beyond.filter((path) => path.length > 0) },
    },
  )
}
