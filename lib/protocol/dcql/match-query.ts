import type { ClaimPath } from '@/lib/formats/credential'
import { chooseCredentials } from './choose-credentials'
import { type Candidate, matchCredential } from './match-credential'
import type { CredentialQuery, DcqlQuery } from './query'

export type { Candidate }

export type Match<C> = { queryId: string; candidate: C; paths: ClaimPath[] }

function firstMatch<C extends Candidate>(query: CredentialQuery, candidates: C[]): Match<C> | undefined {
  for (const candidate of candidates) {
    const paths = matchCredential(query, candidate)
    if (paths) return { queryId: query.id, candidate, paths }
  }
  return undefined
}

/** A wallet's default answer, which takes the first that fits at every choice. Nothing if the query cannot be met. */
export function matchQuery<C extends Candidate>(query: DcqlQuery, candidates: C[]): Match<C>[] | undefined {
  const matches = query.credentials.flatMap((credentialQuery) => firstMatch(credentialQuery, candidates) ?? [])
  const chosen = chooseCredentials(query, new Set(matches.map(({ queryId }) => queryId)))
  return chosen && matches.filter(({ queryId }) => chosen.has(queryId))
}
