import { randomToken, sha256Base64Url, toBase64Url } from '../bytes'
import { CheckError } from '../check-error'
import { type Claims, type CredentialContent, isJsonObject, type Json } from '../credential'
import { signCertifiedJwt } from '../jose/sign-jwt'
import type { CertifiedSigner } from '../signer'
import { toSeconds } from '../time'
import { NOT_ATTRIBUTES, SD_JWT_VC_TYPE } from './registered-claims'

const SALT_BYTES = 16
const DIGEST_BYTES = 32
const RESERVED_NAMES = ['_sd', '_sd_alg', '...']

function refuseNames(object: Claims, reserved: string[]): void {
  const name = reserved.find((candidate) => Object.hasOwn(object, candidate))
  if (name) throw new CheckError('malformed', `The name ${name} is reserved and cannot be an attribute.`)
}

/** Adds a disclosure to the list and returns its digest. */
function disclose(content: Json[], disclosures: string[]): string {
  const encoded = toBase64Url(JSON.stringify([randomToken(SALT_BYTES), ...content]))
  disclosures.push(encoded)
  return sha256Base64Url(encoded)
}

function concealMembers(object: Claims, disclosures: string[], digestCount = 0): Claims {
  refuseNames(object, RESERVED_NAMES)
  const digests = Object.entries(object)
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => disclose([name, conceal(value, disclosures)], disclosures))
  while (digests.length < digestCount) digests.push(randomToken(DIGEST_BYTES))
  // Sorted, so that their order says nothing about the members behind them.
  return digests.length > 0 ? { _sd: digests.sort() } : {}
}

function conceal(value: Json, disclosures: string[]): Json {
  if (Array.isArray(value))
    return value.map((entry) => ({ '...': disclose([conceal(entry, disclosures)], disclosures) }))
  return isJsonObject(value) ? concealMembers(value, disclosures) : value
}

/** Every member and array entry, at any depth, can be disclosed by itself. */
export async function issueSdJwt(
  content: CredentialContent & { issuer: string; claims: Claims },
  signer: CertifiedSigner,
): Promise<string> {
  refuseNames(content.claims, NOT_ATTRIBUTES)
  const { kty, crv, x, y } = content.holderKey
  const disclosures: string[] = []
  const payload = {
    iss: content.issuer,
    vct: content.type,
    iat: toSeconds(content.signedAt ?? content.validFrom),
    nbf: toSeconds(content.validFrom),
    exp: toSeconds(content.validUntil),
    cnf: { jwk: { kty, crv, x, y } },
    status: { status_list: { idx: content.status.idx, uri: content.status.uri } },
    _sd_alg: 'sha-256',
    ...concealMembers(content.claims, disclosures, content.digestCount),
  }
  return [await signCertifiedJwt(SD_JWT_VC_TYPE, payload, signer), ...disclosures, ''].join('~')
}
