import { ISSUING_AUTHORITY } from '@/lib/issuer/pid/pid-attributes'
import type { Member } from './crowd'
import type { Secret } from './find-secrets'
import { SITES, type World } from './world'

const named = (what: string, values: string[]): Secret[] => [...new Set(values)].map((value) => ({ what, value }))

const hostOf = ({ url }: { url: string }): string => new URL(url).host

/** What would tell where, or in answer to what, a person presents. */
export function aboutRelyingParties({ verifier, parties }: World): Secret[] {
  const sites = Object.values(SITES)
  const { exchanges } = verifier.tap
  return [
    ...named(
      'name of a Relying Party',
      sites.map(({ name }) => name),
    ),
    ...named('address of a Relying Party', [...sites.map(({ host }) => host), hostOf(verifier)]),
    ...named('id of a Relying Party', [
      ...Object.values(parties).map(({ id }) => id),
      ...exchanges.map(({ clientId }) => clientId.replace('x509_hash:', '')),
    ]),
    ...named(
      'nonce of a request',
      exchanges.map(({ nonce }) => nonce),
    ),
  ]
}

export const keptFromProvider = (world: World, crowd: Member[]): Secret[] => [
  ...aboutRelyingParties(world),
  ...named('name of an issuer', [ISSUING_AUTHORITY]),
  ...named('address of an issuer', [hostOf(world.pidIssuer), hostOf(world.libraryIssuer)]),
  ...named('type of a card', ['eudi:pid', 'eudi.pid', 'pid_sd_jwt', 'pid_mdoc', 'library-card', 'library_card']),
  ...named(
    'attribute',
    crowd.flatMap(({ attributes }) => attributes),
  ),
  ...named(
    'alias',
    crowd.flatMap(({ aliases }) => aliases),
  ),
]
