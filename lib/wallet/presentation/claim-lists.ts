// Claims in words and without values, for the log, the warnings and the registration.
import type { ClaimPath } from '@/lib/formats/credential'
import { CATALOGUE } from '@/lib/protocol/credential-catalogue'
import type { CredentialQuery } from '@/lib/protocol/dcql/query'
import { isOrExtends } from '@/lib/protocol/openid4vci/pid'
import { type RegisteredCredentials, typesIn, unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import { labelOf } from '../cards/attributes'
import type { Card, LabelledPath } from '../cards/card'
import type { Localised } from '../cards/card-view'
import type { ClaimList } from '../log/log'
import type { Share } from './request-view'

type Wording = { type: string; name: Localised; labels: LabelledPath[] }

const WELL_KNOWN: Wording[] = CATALOGUE.flatMap(({ label, types, claims }) =>
  (['dc+sd-jwt', 'mso_mdoc'] as const).flatMap((format) => {
    const type = types[format]
    const labels = claims.flatMap(({ label, paths }) => {
      const path = paths[format]?.filter((step) => step !== null)
      return path ? { path, label: { en: label } } : []
    })
    return type ? { type, name: { en: label }, labels } : []
  }),
)

/** In the words of a card of that type, or failing that in the wallet's own. */
function inWords(kind: Parameters<typeof typesIn>[0], paths: ClaimPath[], held: Card[]): ClaimList[number] {
  const types = typesIn(kind)
  const own = held.flatMap(({ look, holdings }) =>
    holdings.map(({ type, labels }) => ({ type, name: look.name, labels })),
  )
  const known = [...own, ...WELL_KNOWN]
  const wording =
    known.find(({ type }) => types.includes(type)) ??
    known.find(({ type }) => types.some((asked) => isOrExtends(asked, type)))
  return {
    type: types.find((type) => type === wording?.type) ?? types[0] ?? kind.format,
    name: wording?.name,
    claims: paths.map((path) => ({ path, label: labelOf(wording?.labels ?? [], path) })),
  }
}

const pathsOf = (claims: { path: ClaimPath }[] = []): ClaimPath[] => claims.map(({ path }) => path)

export const claimsRequested = (queries: CredentialQuery[], held: Card[]): ClaimList =>
  queries.map((query) => inWords(query, pathsOf(query.claims), held))

export const claimsRegistered = (registered: RegisteredCredentials, held: Card[]): ClaimList =>
  registered.map((entry) => inWords(entry, pathsOf(entry.claim), held))

/** What one credential query asks beyond a registration, if anything. */
export function claimsBeyond(
  query: CredentialQuery,
  registered: RegisteredCredentials | undefined,
  held: Card[],
): ClaimList {
  const paths = unregisteredClaims({ credentials: [query] }, registered)
  return paths.length > 0
    ? [
        inWords(
          query,
          paths.filter((path) => path.length > 0),
          held,
        ),
      ]
    : []
}

export const claimsPresented = (shares: Share[]): ClaimList =>
  shares.map(({ type, card, attributes }) => ({
    type,
    name: card.name,
    claims: attributes.map(({ path, label }) => ({ path, label })),
  }))
