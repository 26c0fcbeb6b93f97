import { CheckError } from '@/lib/formats/check-error'
import { decryptJson, type Encryption, encryptJson, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { type CredentialResponse, credentialResponseSchema } from '@/lib/protocol/openid4vci/credential-request'
import type { IssuerMetadata } from '@/lib/protocol/openid4vci/issuer-metadata'
import { chooseEncryption } from '../encryption-choice'
import { type Answer, parseAnswer, parseJson, serviceFailed } from '../http'

export type CredentialExchange = {
  contentType: string
  body: string
  read(answer: Answer): Promise<CredentialResponse>
}

const credentialsIn = (response: unknown): CredentialResponse =>
  parseAnswer('issuer', credentialResponseSchema, response)

/** Encrypts both ways where the issuer can, and then takes no answer in the clear. */
export async function credentialExchange(metadata: IssuerMetadata, request: object): Promise<CredentialExchange> {
  const { credential_request_encryption: toIssuer, credential_response_encryption: fromIssuer } = metadata
  const [issuerKey] = toIssuer?.jwks ?? []
  const requestEnc = chooseEncryption(toIssuer?.enc_values_supported)
  const readPlain = async ({ text }: Answer) => credentialsIn(parseJson(text))
  if (!issuerKey || !requestEnc)
    return { contentType: 'application/json', body: JSON.stringify(request), read: readPlain }

  const encrypted = async (payload: object) => ({
    contentType: 'application/jwt',
    body: await encryptJson(payload, issuerKey, requestEnc),
  })
  const enc: Encryption | undefined = fromIssuer?.alg_values_supported.includes('ECDH-ES')
    ? chooseEncryption(fromIssuer.enc_values_supported)
    : undefined
  if (!enc) return { ...(await encrypted(request)), read: readPlain }

  const key = await generateDecryptionKey()
  return {
    ...(await encrypted({ ...request, credential_response_encryption: { jwk: key.publicJwk, enc } })),
    read: ({ text }) =>
      decryptJson('credential response', text.trim(), key).then(credentialsIn, (error) => {
        throw error instanceof CheckError ? serviceFailed('issuer', error.message) : error
      }),
  }
}
