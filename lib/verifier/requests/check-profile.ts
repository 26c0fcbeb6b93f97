import { invalidField } from '@/lib/platform/http/http-error'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { Inexpressible } from '@/lib/protocol/presentation-exchange/inexpressible'
import { queryToDefinition } from '@/lib/protocol/presentation-exchange/query-to-definition'
import { type NewRequest, PAGE_WAYS, type PageWay } from '@/lib/protocol/verifier-api/requests'

const IN_PROFILE = 'with the profile presentation_exchange'

/** Refuses what Presentation Exchange has no words for, rather than asking for something else. */
export function checkProfile(request: NewRequest, query: DcqlQuery): void {
  if (request.profile !== 'presentation_exchange') return
  for (const member of ['pseudonym', 'transaction_data', 'dc_api_origin'] as const) {
    if (request[member] !== undefined)
      throw invalidField(member, `is not available ${IN_PROFILE}; leave out one of the two`)
  }
  if (request.ways?.includes('browser')) throw invalidField('ways', `must not have browser ${IN_PROFILE}`)
  try {
    queryToDefinition(query, { id: 'check' })
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error
    throw invalidField(`dcql_query.${error.field}`, `${IN_PROFILE}, this ${error.message}`)
  }
}

/** The Digital Credentials API is called with OpenID4VP 1.0 only. */
export const waysOf = ({ ways, profile }: NewRequest): PageWay[] =>
  PAGE_WAYS.filter((way) => ways?.includes(way) ?? (way !== 'browser' || profile !== 'presentation_exchange'))
