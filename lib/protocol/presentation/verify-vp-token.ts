import { z } from 'zod'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { Claims, CredentialFormat } from '@/lib/formats/credential'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { parseAs } from '@/lib/formats/parse'
import { chooseCredentials } from '../dcql/choose-credentials'
import type { CredentialQuery, DcqlQuery } from '../dcql/query'
import { isCeremony } from '../pseudonym/ceremony'
import { type CeremonyResponse, ceremonyResponseSchema } from '../pseudonym/responses'
import { type Acceptable, checkState, type StatusLookup } from './check-status'
import { checkTransactions } from './check-transactions'
import type { Binding, BrowserBinding } from './credential-formats'
import type { ListLookup } from './is-on-requested-list'
import { verifyPresentation } from './verify-presentation'

export type VpToken = Record<string, (string | CeremonyResponse)[]>

export type VerifiedCredential = {
  format: CredentialFormat
  type: string
  issuer: string
  status: 'valid' | Acceptable
  claims: Claims
}

export type VpTokenExpectations = {
  query: DcqlQuery
  binding: Binding | BrowserBinding
  anchors: Bytes[]
  anchorsOn?: ListLookup
  now: Date
  statusOf: StatusLookup
  /** States other than valid that do not fail the response. */
  accept?: Acceptable[]
  /** The request's `transaction_data`, encoded as it was sent. */
  transactionData?: string[]
}

const MAX_PRESENTATIONS_PER_QUERY = 32

export const vpTokenSchema: z.ZodType<VpToken> = z.record(
  z.string(),
  z
    .array(z.union([z.string().min(1), ceremonyResponseSchema], 'must be a presentation or a WebAuthn response'))
    .min(1)
    .max(MAX_PRESENTATIONS_PER_QUERY),
)

/** Pairs the presentations with their queries. It needs no cryptography, so it comes first. */
function pairWithQueries(vpToken: VpToken, query: DcqlQuery): { query: CredentialQuery; token: string }[] {
  const pairs = Object.entries(vpToken).flatMap(([id, tokens]) => {
    const asked = query.credentials.find((credential) => credential.id === id)
    if (!asked) throw new CheckError('query_not_met', 'The response answers a credential query that was not made.')
    if (tokens.length > 1 && !asked.multiple) {
      throw new CheckError('query_not_met', `The answer to "${id}" holds several credentials, but one was asked for.`)
    }
    if (new Set(tokens).size < tokens.length) {
      throw new CheckError('query_not_met', `The answer to "${id}" holds the same presentation twice.`)
    }
    if (tokens.some((token) => (typeof token === 'string') === isCeremony(asked))) {
      throw new CheckError('query_not_met', `The answer to "${id}" is not in the requested format.`)
    }
    return tokens.filter((token) => typeof token === 'string').map((token) => ({ query: asked, token }))
  })
  if (!chooseCredentials(query, new Set(Object.keys(vpToken)))) {
    throw new CheckError('query_not_met', 'The response lacks a required credential.')
  }
  return pairs
}

export type VerifiedToken = {
  credentials: Record<string, VerifiedCredential[]>
  /** One for each credential; absent where it is bound to no key. */
  holderKeys: (PublicJwk | undefined)[]
}

/**
 * All that OpenID4VP 1.0, section 8.6, asks of a verifier. One bad presentation fails the whole response.
 * A pseudonym's answer is only seen to be there: whoever asked for one must verify it.
 */
export async function verifyVpToken(vpToken: unknown, expected: VpTokenExpectations): Promise<VerifiedToken> {
  const { accept = [] } = expected
  const tolerate = { early: accept.includes('issued'), late: accept.includes('expired') }
  const presentations = []
  for (const { query, token } of pairWithQueries(parseAs('vp_token', vpTokenSchema, vpToken), expected.query)) {
    presentations.push({ id: query.id, ...(await verifyPresentation(token, query, { ...expected, tolerate })) })
  }
  checkTransactions(presentations, expected.transactionData ?? [])

  // Last, so that only a trusted issuer and a rightful holder can make us fetch anything.
  const verified = new Map<string, VerifiedCredential[]>()
  for (const { id, credential, issuer, claims } of presentations) {
    const status = await checkState(credential, { ...expected, accept })
    const { format, type } = credential
    verified.set(id, [...(verified.get(id) ?? []), { format, type, issuer, status, claims }])
  }
  return {
    credentials: Object.fromEntries(verified),
    holderKeys: presentations.map(({ credential }) => credential.holderKey),
  }
}
