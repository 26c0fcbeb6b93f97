import { z } from 'zod'
import { CheckError } from '@/lib/formats/check-error'
import type { Claims, ReadCredential } from '@/lib/formats/credential'
import { type DecodedJwt, decodeJwt } from '@/lib/formats/jose/decode-jwt'
import type { PublicJwk } from '@/lib/formats/jose/jwk'
import { openJwt, verifyOpenedJwt } from '@/lib/formats/jose/verify-jwt'
import { readX5c } from '@/lib/formats/jose/x5c'
import { type DecodedSdJwt, decodeSdJwt, type SdJwtParts, splitSdJwt } from '@/lib/formats/sd-jwt/decode-sd-jwt'
import { toReadCredential } from '@/lib/formats/sd-jwt/read-sd-jwt'
import { attributesOf } from '@/lib/formats/sd-jwt/registered-claims'
import { issuerJwt } from '@/lib/formats/sd-jwt/verify-sd-jwt'
import { checkAlgorithm } from '@/lib/formats/verify-signature'
import { issuerName } from '@/lib/formats/x509/issuer-name'
import { checkIssuer } from './check-issuer'
import { checkKeyBinding } from './check-key-binding'
import { checkStatus } from './check-status'
import { checkPeriod } from './check-validity'
import { check, failed, listOf, orNothing, outcomeOf, passed } from './checks'
import { factsOf, type Inspection, notReached, summarise, unreadable } from './contents'
import type { Expectations } from './expectations'
import { outline } from './outline'
import type { Check } from './report'
import { readDisclosure, salvageSdJwt } from './salvage-sd-jwt'

const { what } = issuerJwt

/** RFC 9901 leaves the type open. That of some other token must not pass for an SD-JWT's. */
const plainTypeSchema = z
  .string()
  .regex(/^(application\/)?(jwt|(.+\+)?sd-jwt)$/i)
  .optional()

const isVc = ({ header, payload }: DecodedJwt): boolean =>
  'vct' in payload || (typeof header.typ === 'string' && /(^|\/)[dv]c\+sd-jwt$/i.test(header.typ))

/** A plain SD-JWT has no type, and may let any claim be withheld. Its other registered claims mean the same. */
function readLeniently(decoded: DecodedSdJwt): ReadCredential {
  const payload = { ...decoded.payload, vct: 'none' }
  return toReadCredential({ ...decoded, payload, signedPayload: payload })
}

function checkStructure(token: string, parts: SdJwtParts, jwt: DecodedJwt, decoded?: DecodedSdJwt): string {
  if (!token.includes('~')) throw new CheckError('malformed', 'This is a JWT. An SD-JWT has a ~ after the signature.')
  if (parts.keyBindingJwt?.includes('.') === false) {
    throw new CheckError('malformed', 'It ends with neither a ~ nor a key binding proof. Was it cut short?')
  }
  readX5c(what, jwt.header)
  if (isVc(jwt)) {
    openJwt(parts.jwt, issuerJwt)
    if (decoded) toReadCredential(decoded)
    return 'It is a well-formed SD-JWT VC.'
  }
  if (!plainTypeSchema.safeParse(jwt.header.typ).success)
    throw new CheckError('wrong_type', "Its typ is not an SD-JWT's.")
  if ('crit' in jwt.header) throw new CheckError('malformed', 'It has critical headers, which are not supported.')
  checkAlgorithm(what, jwt.header.alg)
  if (decoded) readLeniently(decoded)
  return 'It is a well-formed SD-JWT. It has no vct, so it is no SD-JWT VC.'
}

function nameOf(encoded: string): string {
  const content = readDisclosure(encoded)
  if (!Array.isArray(content)) return '(unreadable)'
  return content.length === 3 && typeof content[1] === 'string' ? content[1] : '(array entry)'
}

async function checkDisclosures(parts: SdJwtParts): Promise<{ digests: Check; decoded?: DecodedSdJwt }> {
  const { jwt, encodedDisclosures, keyBindingJwt = '' } = parts
  const whole = await outcomeOf(() => decodeSdJwt([jwt, ...encodedDisclosures, keyBindingJwt].join('~')))
  if (!(whole instanceof CheckError)) {
    const digests = passed('digests', `Each disclosure matches a signed digest (${whole.disclosures.size} in all).`)
    return { digests, decoded: whole }
  }
  const { decoded, unsigned } = await salvageSdJwt(parts)
  const message = `No signed digest matches the disclosure of ${listOf(unsigned.map(nameOf))}.`
  return { digests: failed('digests', unsigned.length > 0 ? { code: whole.code, message } : whole), decoded }
}

export async function inspectSdJwt(token: string, isPresented: boolean, expected: Expectations): Promise<Inspection> {
  const read = await outcomeOf(() => {
    const parts = splitSdJwt(token.includes('~') ? token : `${token}~`)
    return { parts, jwt: decodeJwt(what, parts.jwt) }
  })
  if (read instanceof CheckError) return unreadable(read, { format: 'sd-jwt' })
  const { parts, jwt } = read
  const { digests, decoded } = await checkDisclosures(parts)
  const credential = decoded && (await orNothing(() => readLeniently(decoded)))
  const payload = decoded?.payload ?? (outline(jwt.payload) as Claims)
  const chain = (await orNothing(() => readX5c(what, jwt.header))) ?? []

  // Without the decoded payload, whose faults are not the signature's.
  const opened = { header: jwt.header, payload: {} }
  const verify = (key: PublicJwk) => verifyOpenedJwt(parts.jwt, opened, { ...issuerJwt, key, now: expected.now })
  const { checks: issuerChecks, certificate } = await checkIssuer({ chain, verify }, expected)
  const iss = typeof payload.iss === 'string' ? payload.iss : undefined
  if (certificate) {
    issuerChecks.push(await check('issuer_name', () => `The certificate is that of "${issuerName(certificate, iss)}".`))
  }
  const rest = credential
    ? [
        await checkPeriod(credential, expected.now),
        ...(await checkKeyBinding(decoded, { key: credential.holderKey, isPresented }, expected)),
        await checkStatus(credential, issuerChecks, expected),
      ]
    : (['validity', 'key_binding', 'status'] as const).map(notReached)
  const structure = await check('structure', () => checkStructure(token, parts, jwt, decoded))
  const proof = await orNothing(() => decodeJwt('proof', parts.keyBindingJwt ?? ''))

  return {
    format: isVc(jwt) ? 'dc+sd-jwt' : 'sd-jwt',
    kind: proof || isPresented ? 'presentation' : 'credential',
    type: typeof payload.vct === 'string' ? payload.vct : undefined,
    issuer: (certificate && (await orNothing(() => issuerName(certificate, iss)))) ?? iss ?? certificate?.subject,
    ...factsOf(credential),
    certificates: await summarise(chain),
    claims: attributesOf(payload),
    decoded: outline({
      ...jwt,
      disclosures: parts.encodedDisclosures.map(readDisclosure),
      key_binding: proof,
    }) as Claims,
    checks: [structure, ...issuerChecks, digests, ...rest],
  }
}
