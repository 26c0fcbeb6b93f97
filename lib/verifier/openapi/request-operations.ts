import type { Operation } from '@/lib/protocol/openapi/api-description'
import { type CreatedRequest, DC_API_PROTOCOL, type RequestState } from '@/lib/protocol/verifier-api/requests'

const id = '0b9d4c52-6f0e-4a53-9d55-2f1c8f3f7a10'

const created: CreatedRequest = {
  id,
  hosted_url: 'https://tessera.example/verifier/hosted/Zk3v…',
  request_url: 'openid4vp://?client_id=x509_hash%3A…&request_uri=https%3A%2F%2F…',
  wallet_url: 'https://tessera.example/wallet#link=openid4vp%3A%2F%2F…',
  expires_at: '2027-01-15T10:10:00.000Z',
}

export const VERIFIED_EXAMPLE: RequestState = {
  id,
  status: 'verified',
  reference: 'order-1042',
  way: 'qr_code',
  attributes: { age_over_18: true },
  credentials: {
    pid_sd_jwt: [
      {
        format: 'dc+sd-jwt',
        type: 'urn:eudi:pid:1',
        issuer: 'https://tessera.example/issuer',
        status: 'valid',
        claims: { age_equal_or_over: { 18: true } },
      },
    ],
  },
  kept_until: '2027-01-15T10:16:12.000Z',
}

const tag = 'Requests'
const byId = { name: 'id', in: 'path', description: "The request's `id`." } as const
const notFound = "`not_found`: the request is unknown, another Relying Party's, or deleted."
const state = {
  status: 200,
  description: 'The request as it stands.',
  body: { schema: 'Request', example: VERIFIED_EXAMPLE },
}

export const REQUEST_OPERATIONS: Operation[] = [
  {
    id: 'createRequest',
    method: 'post',
    path: '/verifier/v1/requests',
    tag,
    summary: 'Create a request',
    description:
      "Name a `preset` or give a `dcql_query`, keep the `id` in the visitor's session, and send the browser to `hosted_url`. With `redirect_uri` the browser comes back with a `response_code`; without, poll or wait for the webhook.",
    body: { schema: 'NewRequest', example: { preset: 'age_over_18', reference: 'order-1042' } },
    success: { status: 201, description: 'The request is open.', body: { schema: 'CreatedRequest', example: created } },
    problems: {
      403: '`claims_not_registered`: the query goes beyond your registered uses; `claims` lists the paths.',
      409: '`not_certified`: there is no valid certificate yet. `certificate_expired`: a certificate from your own registrar has ended.',
    },
  },
  {
    id: 'getRequest',
    method: 'get',
    path: '/verifier/v1/requests/{id}',
    tag,
    summary: 'Read a request and its result',
    description:
      "A request with a `redirect_uri` becomes `verified` only when you bring its `response_code`. Take the `id` from the visitor's session, never from the URL: then a request that was passed on to someone else signs no one in.",
    parameters: [byId, { name: 'response_code', in: 'query', description: 'As it came to your `redirect_uri`.' }],
    success: state,
    problems: { 400: "`invalid_response_code`: the code is not this request's.", 404: notFound },
  },
  {
    id: 'deleteRequest',
    method: 'delete',
    path: '/verifier/v1/requests/{id}',
    tag,
    summary: 'Delete a request',
    description:
      'Deletes the result at once, or cancels a request that is still open. Its log entry, which holds no attribute, stays.',
    parameters: [byId],
    success: { status: 204, description: 'It is gone.' },
    problems: { 404: notFound },
  },
  {
    id: 'answerRequest',
    method: 'post',
    path: '/verifier/v1/requests/{id}/response',
    tag,
    summary: 'Hand in an answer from the Digital Credentials API',
    description:
      'For a request made with `dc_api_origin`. Your page passes `dc_api` to `navigator.credentials.get` and sends the credential to your server, which hands it in here. An answer that cannot be decrypted leaves the request open.',
    parameters: [byId],
    body: {
      schema: 'DcApiResponse',
      example: { protocol: DC_API_PROTOCOL, data: { response: 'eyJhbGciOiJFQ0RILUVT…' } },
    },
    success: state,
    problems: { 404: notFound, 409: '`request_closed`: the request has ended, or was made without `dc_api_origin`.' },
  },
]
