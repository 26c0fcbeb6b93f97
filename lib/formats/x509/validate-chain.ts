import type { Bytes } from '../bytes'
import { CheckError } from '../check-error'
import { CLOCK_LEEWAY, toSeconds } from '../time'
import { type Certificate, type ParsedCertificate, parseCertificate } from './certificate'
import { hasSupportedSignature, isIssuedBy } from './is-issued-by'
import { isSameName } from './name'

/** The certificates that were validated, from the signer's up to and including the trust anchor. */
export type CertifiedPath = [Certificate, ...ParsedCertificate[]]

const MAX_CHAIN_LENGTH = 6

const untrusted = (message: string): CheckError => new CheckError('untrusted_chain', message)

function linkFailed(position: number, certificate: ParsedCertificate, problem: string): CheckError {
  return untrusted(`Certificate ${position + 1} of the chain ("${certificate.commonName.slice(0, 64)}") ${problem}.`)
}

function parseLink(der: Bytes, position: number): ParsedCertificate {
  try {
    return parseCertificate(der)
  } catch {
    throw untrusted(`Certificate ${position + 1} of the chain cannot be read.`)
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

function problemOfAny({ notBefore, notAfter, unknownRestrictions }: ParsedCertificate, now: Date): string | undefined {
  if (toSeconds(notBefore) > toSeconds(now) + CLOCK_LEEWAY) return 'is not valid yet'
  if (toSeconds(notAfter) < toSeconds(now) - CLOCK_LEEWAY) return 'has expired'
  if (unknownRestrictions.length > 0) return `has an unsupported critical extension (${unknownRestrictions[0]})`
  return undefined
}

function problemOfAuthority(authority: ParsedCertificate, below: ParsedCertificate[], now: Date): string | undefined {
  if (!authority.isCa) return 'is not a certificate authority'
  if (authority.keyUsages?.includes('keyCertSign') === false) return 'may not sign certificates'
  const intermediates = below.slice(1).filter(({ subject, issuer }) => !isSameName(subject, issuer))
  if (intermediates.length > (authority.pathLength ?? Infinity)) return 'allows fewer authorities below it'
  return problemOfAny(authority, now)
}

const hasSigningKey = (certificate: ParsedCertificate): certificate is Certificate => !!certificate.publicJwk

async function checkLeaf(leaf: ParsedCertificate, now: Date): Promise<Certificate> {
  if (await isIssuedBy(leaf, leaf)) throw linkFailed(0, leaf, 'is self-signed')
  if (!hasSigningKey(leaf)) throw linkFailed(0, leaf, 'has no P-256, P-384 or P-521 key')
  if (leaf.keyUsages?.includes('digitalSignature') === false) throw linkFailed(0, leaf, 'may not make signatures')
  const problem = problemOfAny(leaf, now)
  if (problem) throw linkFailed(0, leaf, problem)
  return leaf
}

/**
 * Path validation after RFC 5280, for a chain sent in order with the signer first. It ends at the first
 * certificate that is an anchor or was issued by one; whatever was sent after that counts for nothing.
 */
export async function validatePath(chain: Bytes[], anchors: Bytes[], now: Date): Promise<CertifiedPath> {
  if (chain.length > MAX_CHAIN_LENGTH) throw untrusted(`The chain has more than ${MAX_CHAIN_LENGTH} certificates.`)
  const [leaf, ...authorities] = chain.map(parseLink)
  if (!leaf) throw untrusted('No certificate was sent, so the signer is unknown.')
  const trusted = anchors.flatMap(parseAnchor)
  const path: CertifiedPath = [await checkLeaf(leaf, now)]

  for (let position = 0, current = leaf; ; position++) {
    if (trusted.some(({ fingerprint }) => fingerprint === current.fingerprint)) return path
    if (!hasSupportedSignature(current)) throw linkFailed(position, current, 'is signed with an unsupported algorithm')

    // A renewed root shares its name and key with the old one, so one bad anchor is not the last word.
    let anchorProblem: string | undefined
    for (const anchor of trusted) {
      if (!(await isIssuedBy(current, anchor))) continue
      const problem = problemOfAuthority(anchor, path, now)
      if (!problem) return [...path, anchor]
      anchorProblem = `was issued by a trust anchor ("${anchor.commonName}") that ${problem}`
    }

    const next = authorities[position]
    if (!next) throw linkFailed(position, current, anchorProblem ?? 'was not issued by a trusted authority')
    if (!(await isIssuedBy(current, next))) throw linkFailed(position, current, 'was not issued by the next one')
    const problem = problemOfAuthority(next, path, now)
    if (problem) throw linkFailed(position + 1, next, problem)
    path.push(next)
    current = next
  }
}

/** Returns the signer's certificate, if the chain leads from it to one of the anchors. */
export async function validateChain(chain: Bytes[], anchors: Bytes[], now: Date): Promise<Certificate> {
  const [leaf] = await validatePath(chain, anchors, now)
  return leaf
}
