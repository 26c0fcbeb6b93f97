import type { Bytes } from '../bytes'
import { CheckError } from '../check-error'
import { CLOCK_LEEWAY, toSeconds } from '../time'
import { type Certificate, type ParsedCertificate, parseCertificate } from './certificate'
import { type ChainFault, chainFault, linkOf } from './chain-fault'
import { hasSupportedSignature, isIssuedBy } from './is-issued-by'
import { isSameName } from './name'

/** The certificates that were validated, from the signer's up to and including the trust anchor. */
export type CertifiedPath = [Certificate, ...ParsedCertificate[]]

const MAX_CHAIN_LENGTH = 6

const WORDS = {
  self_signed: 'is self-signed',
  unsupported_key: 'has no P-256, P-384 or P-521 key',
  unsupported_algorithm: 'is signed with an unsupported algorithm',
  not_yet_valid: 'is not valid yet',
  expired: 'has expired',
  unknown_extension: 'has an unsupported critical extension',
  may_not_sign: 'may not make signatures',
  not_an_authority: 'is not a certificate authority',
  may_not_certify: 'may not sign certificates',
  path_too_long: 'allows fewer authorities below it',
  unknown_authority: 'was not issued by a trusted authority',
  broken_link: 'was not issued by the next one',
} as const

type Problem = keyof typeof WORDS

const untrusted = (message: string, fault: ChainFault): CheckError =>
  new CheckError('untrusted_chain', message, { chainFault: fault })

const inWords = (problem: Problem, { unknownRestrictions }: ParsedCertificate): string =>
  problem === 'unknown_extension' ? `${WORDS[problem]} (${unknownRestrictions[0]})` : WORDS[problem]

const nameAt = (position: number, certificate: ParsedCertificate): string =>
  `Certificate ${position + 1} of the chain ("${linkOf(certificate).name}")`

function linkFailed(
  sent: ParsedCertificate[],
  position: number,
  link: ParsedCertificate,
  problem: Problem,
): CheckError {
  return untrusted(`${nameAt(position, link)} ${inWords(problem, link)}.`, chainFault(problem, sent, position))
}

function parseChain(chain: Bytes[]): ParsedCertificate[] {
  if (chain.length > MAX_CHAIN_LENGTH) {
    throw untrusted(`The chain has more than ${MAX_CHAIN_LENGTH} certificates.`, chainFault('too_long'))
  }
  const read: ParsedCertificate[] = []
  try {
    for (const der of chain) read.push(parseCertificate(der))
    return read
  } catch {
    const fault = chainFault('unreadable', read, read.length)
    throw untrusted(`Certificate ${read.length + 1} of the chain cannot be read.`, fault)
  }
}

/** One damaged entry in a trust list must not disable the others. */
function parseAnchor(der: Bytes): ParsedCertificate[] {
  try {
    return [parseCertificate(der)]
  } catch {
    return []
  }
}

function problemOfAny({ notBefore, notAfter, unknownRestrictions }: ParsedCertificate, now: Date): Problem | undefined {
  if (toSeconds(notBefore) > toSeconds(now) + CLOCK_LEEWAY) return 'not_yet_valid'
  if (toSeconds(notAfter) < toSeconds(now) - CLOCK_LEEWAY) return 'expired'
  return unknownRestrictions.length > 0 ? 'unknown_extension' : undefined
}

function problemOfAuthority(authority: ParsedCertificate, below: ParsedCertificate[], now: Date): Problem | undefined {
  if (!authority.isCa) return 'not_an_authority'
  if (authority.keyUsages?.includes('keyCertSign') === false) return 'may_not_certify'
  const intermediates = below.slice(1).filter(({ subject, issuer }) => !isSameName(subject, issuer))
  if (intermediates.length > (authority.pathLength ?? Infinity)) return 'path_too_long'
  return problemOfAny(authority, now)
}

const hasSigningKey = (certificate: ParsedCertificate): certificate is Certificate => !!certificate.publicJwk

async function checkLeaf(sent: ParsedCertificate[], now: Date): Promise<Certificate> {
  const [leaf] = sent
  if (!leaf) throw untrusted('No certificate was sent, so the signer is unknown.', chainFault('missing'))
  if (await isIssuedBy(leaf, leaf)) throw linkFailed(sent, 0, leaf, 'self_signed')
  if (!hasSigningKey(leaf)) throw linkFailed(sent, 0, leaf, 'unsupported_key')
  const problem = leaf.keyUsages?.includes('digitalSignature') === false ? 'may_not_sign' : problemOfAny(leaf, now)
  if (problem) throw linkFailed(sent, 0, leaf, problem)
  return leaf
}

/**
 * Path validation after RFC 5280, for a chain sent in order with the signer first. It ends at the first
 * certificate that is an anchor or was issued by one; whatever was sent after that counts for nothing.
 */
export async function validatePath(chain: Bytes[], anchors: Bytes[], now: Date): Promise<CertifiedPath> {
  const sent = parseChain(chain)
  const trusted = anchors.flatMap(parseAnchor)
  const path: CertifiedPath = [await checkLeaf(sent, now)]

  for (let position = 0, current: ParsedCertificate = path[0]; ; position++) {
    if (trusted.some(({ fingerprint }) => fingerprint === current.fingerprint)) return path
    if (!hasSupportedSignature(current)) throw linkFailed(sent, position, current, 'unsupported_algorithm')

    // A renewed root shares its name and key with the old one, so one bad anchor is not the last word.
    let anchorFailed: CheckError | undefined
    for (const anchor of trusted) {
      if (!(await isIssuedBy(current, anchor))) continue
      const problem = problemOfAuthority(anchor, path, now)
      if (!problem) return [...path, anchor]
      anchorFailed = untrusted(
        `${nameAt(position, current)} was issued by a trust anchor ("${anchor.commonName}") that ${inWords(problem, anchor)}.`,
        chainFault(problem, [...path, anchor], path.length),
      )
    }

    const next = sent[position + 1]
    if (!next) throw anchorFailed ?? linkFailed(sent, position, current, 'unknown_authority')
    if (!(await isIssuedBy(current, next))) throw linkFailed(sent, position, current, 'broken_link')
    const problem = problemOfAuthority(next, path, now)
    if (problem) throw linkFailed(sent, position + 1, next, problem)
    path.push(next)
    current = next
  }
}

/** Returns the signer's certificate, if the chain leads from it to one of the anchors. */
export async function validateChain(chain: Bytes[], anchors: Bytes[], now: Date): Promise<Certificate> {
  const [leaf] = await validatePath(chain, anchors, now)
  return leaf
}
