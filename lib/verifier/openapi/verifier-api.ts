import { config } from '@/lib/platform/config'
import { dcqlQuerySchema } from '@/lib/protocol/dcql/query'
import type { ApiDescription } from '@/lib/protocol/openapi/api-description'
import { CONFIRMATION, PAYMENT, transactionDataSchema } from '@/lib/protocol/openid4vp/transaction-data'
import * as erasures from '@/lib/protocol/verifier-api/erasures'
import { pseudonymSchema, verifiedPseudonymSchema } from '@/lib/protocol/verifier-api/pseudonyms'
import * as requests from '@/lib/protocol/verifier-api/requests'
import * as webhooks from '@/lib/protocol/verifier-api/webhooks'
import { ERASURE_EVENTS, ERASURE_OPERATIONS } from './erasure-operations'
import { PSEUDONYM_OPERATIONS } from './pseudonym-operations'
import { REQUEST_OPERATIONS } from './request-operations'
import { WEBHOOK_EVENTS, WEBHOOK_OPERATIONS } from './webhook-operations'

const DCQL_MEMBERS = {
  credentials: 'One entry for each kind of credential. Without `credential_sets`, all are required.',
  id: 'Your name for this entry, unique among its siblings.',
  format: '`dc+sd-jwt` or `mso_mdoc`.',
  meta: 'Names the type.',
  vct_values: 'For `dc+sd-jwt`: the types that you accept.',
  doctype_value: 'For `mso_mdoc`: the type.',
  multiple: 'Lets the person show several matching credentials.',
  require_cryptographic_holder_binding: 'With `false`, a copied credential passes too.',
  trusted_authorities:
    'Narrows the issuers, by `aki` (authority key identifiers) or `etsi_tl` (addresses of trusted lists).',
  claims: 'Without `claim_sets`, a credential that lacks one of them does not match.',
  path: 'Member names, array indices, or `null` for every element. For an mdoc, the namespace and the element.',
  values: 'The values of which one must match.',
  intent_to_retain: 'For an mdoc: tells the person that you will store this value.',
  claim_sets: 'Combinations of claim ids, best first. The wallet gives the first that it can.',
  credential_sets: 'Choices between credentials.',
  options: 'Combinations of credential ids. The person shows one of them.',
  required: 'With `false`, the person may leave this set out.',
}

export const verifierApi = (): ApiDescription => ({
  origin: config().origins.verifier,
  key: {
    name: 'relyingPartyKey',
    description: "A Relying Party's key, from the developer console or `tessera rp add`.",
  },
  tags: {
    Requests: 'Ask a wallet for attributes, and read the verified answer.',
    Pseudonyms:
      'Accounts that people open and return to without saying who they are. A request registers one, or signs in.',
    Erasures: 'People who ask you, through their wallet, to delete their data. They are told what you answer.',
    Webhooks: 'Hear how your requests end, without polling.',
  },
  operations: [...REQUEST_OPERATIONS, ...PSEUDONYM_OPERATIONS, ...ERASURE_OPERATIONS, ...WEBHOOK_OPERATIONS],
  commonProblems: {
    403: '`relying_party_pending`, `relying_party_rejected`, `relying_party_suspended`: see the developer console.',
  },
  webhooks: [...WEBHOOK_EVENTS, ...ERASURE_EVENTS],
  schemas: {
    NewRequest: { schema: requests.newRequestSchema },
    DcqlQuery: { schema: dcqlQuerySchema, description: 'A query by OpenID4VP 1.0, section 6.', members: DCQL_MEMBERS },
    TransactionData: {
      schema: transactionDataSchema,
      description: `Tessera's wallet knows \`${PAYMENT}\` (with \`payee\`, \`amount\` as text, \`currency\`, and \`reference\` if you like) and \`${CONFIRMATION}\` (with \`title\`, and \`details\` of \`label\` and \`value\`). Other types are passed on for other wallets.`,
      members: { credential_ids: 'The credential queries of which one must sign it.' },
    },
    CreatedRequest: { schema: requests.createdRequestSchema },
    Request: { schema: requests.requestStateSchema },
    VerifiedCredential: { schema: requests.verifiedCredentialSchema },
    VerifiedPseudonym: { schema: verifiedPseudonymSchema },
    Pseudonym: { schema: pseudonymSchema },
    Erasure: { schema: erasures.erasureSchema },
    ErasureList: { schema: erasures.erasureListSchema },
    ErasureAnswer: { schema: erasures.erasureAnswerSchema },
    ErasureEvent: { schema: erasures.erasureEventSchema },
    DcApiResponse: { schema: requests.dcApiResponseSchema },
    NewWebhook: { schema: webhooks.newWebhookSchema },
    CreatedWebhook: { schema: webhooks.createdWebhookSchema },
    WebhookList: { schema: webhooks.webhookListSchema },
    Delivery: { schema: webhooks.deliverySchema },
    DeliveryList: { schema: webhooks.deliveryListSchema },
    WebhookEvent: { schema: webhooks.webhookEventSchema },
  },
})
