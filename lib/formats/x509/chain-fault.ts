import type { ParsedCertificate } from './certificate'

/** Why a signer is not believed. The wallet has plain words for each. */
export const CHAIN_PROBLEMS = [
  // Of the chain as a whole.
  'missing',
  'too_long',
  // Of one certificate.
  'unreadable',
  'self_signed',
  'unsupported_key',
  'unsupported_algorithm',
  'not_yet_valid',
  'expired',
  'unknown_extension',
  'may_not_sign',
  'not_an_authority',
  'may_not_certify',
  'path_too_long',
  'unknown_authority',
  'broken_link',
  // Of the signer's certificate and what it is meant to have signed.
  'wrong_signature',
  'signed_out_of_period',
  'other_name',
  'other_address',
] as const

export type ChainProblem = (typeof CHAIN_PROBLEMS)[number]

/** What a certificate says of itself, which in a chain that failed nobody vouches for. */
export type ChainLink = { name: string; issuerName: string }

/** `links` has the signer's first, and `position` is that of the one that failed. */
export type ChainFault = { problem: ChainProblem; links: ChainLink[]; position: number }

const MAX_NAME_LENGTH = 64

export const linkOf = ({ commonName, issuerName }: ParsedCertificate): ChainLink => ({
  name: commonName.slice(0, MAX_NAME_LENGTH),
  issuerName: issuerName.slice(0, MAX_NAME_LENGTH),
})

export const chainFault = (problem: ChainProblem, chain: ParsedCertificate[] = [], position = 0): ChainFault => ({
  problem,
  links: chain.map(linkOf),
  position,
})
