import type { z } from 'zod'
import { decryptJsonByAgreement } from '@/lib/formats/jose/decrypt-by-agreement'
import { encryptJson } from '@/lib/formats/jose/jwe'
import { HttpError, refusal, refusingAs } from '@/lib/platform/http/http-error'
import { mediaTypeOf, readJson, readText, validate } from '@/lib/platform/http/read-body'
import { decryptionKey } from '@/lib/platform/keys/decryption-key'
import { isOnCurve } from '@/lib/platform/keys/is-on-curve'
import {
  type CredentialRequest,
  type ResponseEncryption,
  responseEncryptionSchema,
} from '@/lib/protocol/openid4vci/credential-request'
import { type Configuration, findConfiguration } from '../configurations'
import { REQUEST_DECRYPTION_KEY } from '../keys'
import type { Access } from '../token/access-token'
import { accessRefusal } from './authorize-access'

const invalidCredentialRequest = refusal(400, 'invalid_credential_request')
const invalidEncryption = refusal(400, 'invalid_encryption_parameters')

/** A credential request or a deferred one, in the clear or encrypted. */
export async function readCredentialRequest<T extends { credential_response_encryption?: unknown }>(
  http: Request,
  schema: z.ZodType<T>,
): Promise<{ request: T; encryption: ResponseEncryption | undefined }> {
  const isEncrypted = mediaTypeOf(http) === 'application/jwt'
  const request = isEncrypted
    ? validate(schema, await decryptRequest(http), invalidCredentialRequest)
    : await readJson(http, schema, invalidCredentialRequest)

  let encryption: ResponseEncryption | undefined
  if (request.credential_response_encryption !== undefined) {
    // Otherwise whoever sits in between could put in a key of their own.
    if (!isEncrypted) throw invalidEncryption('A request for an encrypted response must be encrypted too.')
    encryption = validate(responseEncryptionSchema, request.credential_response_encryption, invalidEncryption)
    if (!isOnCurve(encryption.jwk)) throw invalidEncryption('The encryption key is not a point on its curve.')
  }
  return { request, encryption }
}

async function decryptRequest(http: Request): Promise<unknown> {
  const jwe = (await readText(http, invalidCredentialRequest)).trim()
  const keyFor = (kid: string | undefined) => decryptionKey(REQUEST_DECRYPTION_KEY, kid)
  return refusingAs(invalidEncryption, () => decryptJsonByAgreement('credential request', jwe, keyFor))
}

export async function configurationOf(request: CredentialRequest, access: Access): Promise<Configuration> {
  const { credential_identifier: identifier, credential_configuration_id: configurationId = identifier ?? '' } = request
  if (identifier !== undefined && !access.detailedIds.includes(identifier)) {
    throw new HttpError(400, 'unknown_credential_identifier', 'The token response named no such credential_identifier.')
  }
  const configuration = await findConfiguration(configurationId)
  if (!configuration) {
    throw new HttpError(400, 'unknown_credential_configuration', 'This issuer has no such credential_configuration_id.')
  }
  if (!access.configurationIds.includes(configurationId)) {
    throw accessRefusal('insufficient_scope', 403)(`The access token does not cover ${configurationId}.`)
  }
  return configuration
}

export async function credentialResponse(
  status: 200 | 202,
  body: object,
  encryption: ResponseEncryption | undefined,
): Promise<Response> {
  if (!encryption) return Response.json(body, { status })
  const jwe = await encryptJson(body, encryption.jwk, encryption.enc)
  return new Response(jwe, { status, headers: { 'content-type': 'application/jwt' } })
}
