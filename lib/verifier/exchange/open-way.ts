import { randomToken } from '@/lib/formats/bytes'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { type Sql, sql } from '@/lib/platform/database/client'
import { requestLink, startExchange } from '@/lib/platform/exchange/exchange'
import { encodeTransactionData } from '@/lib/protocol/openid4vp/transaction-data'
import { DC_API_PROTOCOL, type DcApiRequest, type Way } from '@/lib/protocol/verifier-api/requests'
import { exchangeUri } from '../addresses'
import { credentialsFor } from '../certificates/credentials-for'
import type { RelyingParty } from '../relying-parties/relying-party'
import type { Question } from '../requests/question'
import { exchanges, type WayIn } from './exchange'

export type OpenRequest = { id: string; party: RelyingParty; question: Question; expiresAt: Date }

/** Signs the protocol request for one way in. With `origin` it is for the Digital Credentials API. */
export async function openWay(
  { party, question, expiresAt }: OpenRequest,
  { way, origin }: { way: Way; origin?: string },
  now: Date,
): Promise<WayIn> {
  const id = randomToken(16)
  const { signer, registration, entityId } = await credentialsFor(party, question.intendedUse, now)
  const purpose = party.intendedUses.find((use) => use.id === question.intendedUse)?.purpose
  const exchange = await startExchange({
    signer,
    registration,
    entityId,
    query: question.query,
    transactionData: question.transactions?.map(encodeTransactionData),
    answerTo: origin === undefined ? { responseUri: exchangeUri(id, 'response') } : { origin },
    asDefinition: question.profile === 'presentation_exchange' ? { purpose } : undefined,
    expiresAt,
    now,
  })
  return { id, way, exchange: { ...exchange, signerKey: thumbprint(signer.publicJwk) } }
}

/** A table of `id`, `way` and `sealed`, to insert from. */
export async function exchangeRows(ways: WayIn[]): Promise<Sql> {
  const sealed = await Promise.all(ways.map(({ id, exchange }) => exchanges.seal(exchange, id)))
  return sql`unnest(${ways.map(({ id }) => id)}::text[], ${ways.map(({ way }) => way)}::text[], ${sealed}::text[])
    AS given (id, way, sealed)`
}

export const linkOf = ({ id, exchange }: WayIn, { method }: Question): string =>
  requestLink(exchange, exchangeUri(id, 'request'), method)

export const dcApiRequestOf = ({ exchange }: WayIn): DcApiRequest => ({
  protocol: DC_API_PROTOCOL,
  data: { request: exchange.requestObject },
})
