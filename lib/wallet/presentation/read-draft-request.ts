// A request of OpenID4VP drafts 18 to 25 with a Presentation Definition. Loaded only when one comes.
import { z } from 'zod'
import { randomToken } from '@/lib/formats/bytes'
import { ENCRYPTIONS, JARM_ENCRYPTION } from '@/lib/formats/jose/jwe'
import { parseAs } from '@/lib/formats/parse'
import { type PresentationRequest, requestSchema } from '@/lib/protocol/openid4vp/request-object'
import { definitionSchema } from '@/lib/protocol/presentation-exchange/definition'
import { definitionToQuery } from '@/lib/protocol/presentation-exchange/definition-to-query'
import { Inexpressible } from '@/lib/protocol/presentation-exchange/inexpressible'
import { writeSubmission } from '@/lib/protocol/presentation-exchange/write-submission'
import { asciiText } from '@/lib/protocol/schemas'
import { isSafeUrl } from '@/lib/protocol/urls'
import { describeRefusal, parseJson, send } from '../http'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { requestInvalid } from './fetch-request'
import type { DraftReply } from './send-response'

type Parameters = Record<string, unknown>

// The drafts allowed more characters in these.
const draftRequestSchema = requestSchema.extend({ nonce: asciiText(1024), state: asciiText(4096).optional() })

const metadataSchema = z.looseObject({
  vp_formats: z.record(z.string(), z.unknown()).default({}),
  authorization_signed_response_alg: z.string().optional(),
  authorization_encrypted_response_alg: z.string().default('ECDH-ES'),
  authorization_encrypted_response_enc: z.string().default(JARM_ENCRYPTION),
})

const keysSchema = z.object({ keys: z.array(z.looseObject({})) })

const unsupported = (detail: string): WalletError =>
  new WalletError('request_unsupported', detail, { party: 'verifier' })

/** A member that is given as it is, or as `<name>_uri`. */
async function valueOrFetched(wallet: Wallet, parameters: Parameters, name: string): Promise<unknown> {
  const uri = parameters[`${name}_uri`]
  if (uri === undefined) return parameters[name]
  if (parameters[name] !== undefined) throw requestInvalid(`The request has both ${name} and ${name}_uri.`)
  if (typeof uri !== 'string' || !isSafeUrl(uri, wallet.settings.allowLoopbackHttp)) {
    throw requestInvalid(`The ${name}_uri is not an https URL.`)
  }
  const answer = await send(wallet, 'verifier', uri)
  if (!answer.ok) throw requestInvalid(`The ${name}_uri could not be read (${describeRefusal(answer)}).`)
  return parseJson(answer.text) ?? answer.text
}

function translate(definition: unknown, formats: string[]): ReturnType<typeof definitionToQuery> {
  try {
    return definitionToQuery(parseAs('presentation_definition', definitionSchema, definition), formats)
  } catch (error) {
    if (!(error instanceof Inexpressible)) throw error
    throw unsupported(`In the presentation_definition, ${error.field} ${error.message}.`)
  }
}

const JARM_ENCRYPTIONS = [...ENCRYPTIONS, JARM_ENCRYPTION] as const

/** JARM names the algorithms in the metadata, where 1.0 has `alg` in the key. */
async function encryptionIn(wallet: Wallet, metadata: z.infer<typeof metadataSchema>) {
  const alg = metadata.authorization_encrypted_response_alg
  const enc = JARM_ENCRYPTIONS.find((name) => name === metadata.authorization_encrypted_response_enc)
  if (alg !== 'ECDH-ES' || !enc || metadata.authorization_signed_response_alg !== undefined) {
    throw unsupported(`The response can only be unsigned, by ECDH-ES with one of ${JARM_ENCRYPTIONS.join(', ')}.`)
  }
  const { keys } = parseAs('jwks', keysSchema, await valueOrFetched(wallet, metadata, 'jwks'))
  return { enc, jwks: { keys: keys.map((key) => ({ alg, ...key })) } } as const
}

/** The same request as OpenID4VP 1.0 would put it, and what is different about its answer. */
export async function readDraftRequest(
  wallet: Wallet,
  parameters: Parameters,
): Promise<PresentationRequest & { draft: DraftReply; purpose: string | undefined }> {
  if (parameters.dcql_query !== undefined) throw requestInvalid('The request has both a dcql_query and a definition.')
  const [definition, given] = await Promise.all([
    valueOrFetched(wallet, parameters, 'presentation_definition'),
    valueOrFetched(wallet, parameters, 'client_metadata'),
  ])
  const metadata = parseAs('client_metadata', metadataSchema, given ?? {})
  const { query, correspondence, purpose } = translate(definition, Object.keys(metadata.vp_formats))

  const encryption = parameters.response_mode === 'direct_post.jwt' ? await encryptionIn(wallet, metadata) : undefined
  const request = parseAs('request', draftRequestSchema, {
    ...parameters,
    dcql_query: query,
    client_metadata: { jwks: encryption?.jwks },
    verifier_info: parameters.verifier_info ?? metadata.verifier_info,
  })
  if (!encryption && query.credentials.some(({ format }) => format === 'mso_mdoc')) {
    throw unsupported('An mdoc needs the response mode direct_post.jwt, whose header carries the mdocGeneratedNonce.')
  }
  const draft: DraftReply = {
    enc: encryption?.enc,
    mdocGeneratedNonce: randomToken(16),
    submit: (vpToken) => writeSubmission(vpToken, correspondence),
  }
  // Parsing has dropped what DCQL itself cannot say.
  return { ...request, dcql_query: query, draft, purpose }
}
