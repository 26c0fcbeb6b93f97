import { CheckError } from '@/lib/formats/check-error'
import { verifySign1 } from '@/lib/formats/cose/sign1'
import { type IssuerSigned, readIssuerSigned } from '@/lib/formats/mdoc/issuer-signed'
import { toReadCredential } from '@/lib/formats/mdoc/read-mdoc'
import { checkDigests, checkDocType, checkSigningTime } from '@/lib/formats/mdoc/verify-mdoc'
import { issuerName } from '@/lib/formats/x509/issuer-name'
import { checkDevice } from './check-device'
import { checkIssuer } from './check-issuer'
import { checkStatus } from './check-status'
import { checkPeriod } from './check-validity'
import { check, failed, listOf, missing, outcomeOf, passed, timeText } from './checks'
import { factsOf, type Inspection, summarise, unreadable } from './contents'
import type { Expectations } from './expectations'
import { type MdocPart, memberOf } from './mdoc-documents'
import { outline } from './outline'
import type { Check } from './report'

async function checkElements(issuerSigned: IssuerSigned): Promise<Check> {
  const { items } = issuerSigned
  const refusal = await outcomeOf(() => checkDigests(issuerSigned))
  if (!refusal) return passed('digests', `Each data element matches its signed digest (${items.length} in all).`)
  if (refusal.code !== 'invalid_digest') return failed('digests', refusal)
  const names: string[] = []
  for (const item of items) {
    if (await outcomeOf(() => checkDigests({ ...issuerSigned, items: [item] }))) names.push(item.elementIdentifier)
  }
  return failed('digests', { code: refusal.code, message: `No signed digest matches the element ${listOf(names)}.` })
}

export async function inspectMdoc(part: MdocPart, isInVpToken: boolean, expected: Expectations): Promise<Inspection> {
  const { document, problem } = part
  const isPresented = isInVpToken || document !== undefined
  const known = { format: 'mso_mdoc', kind: isPresented ? 'presentation' : 'credential' } as const
  const read = await outcomeOf(() => {
    const issuerSigned = readIssuerSigned(part.issuerSigned)
    return { issuerSigned, credential: toReadCredential(issuerSigned) }
  })
  if (read instanceof CheckError) {
    return unreadable(read, { ...known, decoded: { cbor: outline(document ?? part.issuerSigned) } })
  }

  const { issuerSigned, credential } = read
  const { digestAlgorithm, validityInfo } = issuerSigned.securityObject
  const deviceSigned = memberOf(document, 'deviceSigned')
  const { checks: issuerChecks, certificate } = await checkIssuer(
    {
      chain: credential.chain,
      verify: (key) => verifySign1('credential', issuerSigned.issuerAuth, key),
      checkPath: ([signer]) => checkSigningTime(validityInfo.signed, signer),
    },
    expected,
  )
  const structure = await check('structure', () => {
    if (problem) throw problem
    if (document === undefined) return 'It is a well-formed IssuerSigned.'
    checkDocType(memberOf(document, 'docType'), issuerSigned)
    return 'It is a well-formed Document.'
  })
  const uncompared = (['nonce', 'audience'] as const).filter((id) => expected[id] !== undefined)

  return {
    ...known,
    type: credential.type,
    issuer: certificate && issuerName(certificate),
    ...factsOf(credential),
    certificates: await summarise(credential.chain),
    claims: credential.claims,
    decoded: {
      digest_algorithm: digestAlgorithm,
      signed_at: timeText(validityInfo.signed),
      ...(deviceSigned !== undefined && { device_signed: outline(deviceSigned) }),
    },
    checks: [
      structure,
      ...issuerChecks,
      await checkElements(issuerSigned),
      await checkPeriod(credential, expected.now),
      await checkDevice(issuerSigned, { deviceSigned, isPresented }, expected),
      ...uncompared.map((id) => missing(id, `An mdoc names no ${id} to compare. Give its session transcript alone.`)),
      await checkStatus(credential, issuerChecks, expected),
    ],
  }
}
