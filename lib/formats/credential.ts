import type { Bytes } from './bytes'
import type { PublicJwk } from './jose/jwk'
import type { StatusReference } from './status-list/reference'

export const CREDENTIAL_FORMATS = ['dc+sd-jwt', 'mso_mdoc'] as const

export type CredentialFormat = (typeof CREDENTIAL_FORMATS)[number]

export type Json = string | number | boolean | null | Json[] | { [name: string]: Json }

/** A credential's attributes. Those of an mdoc are nested by namespace. */
export type Claims = Record<string, Json>

/** A claims path pointer of OpenID4VP: member names, array indices, and `null` for every element. */
export type ClaimPath = (string | number | null)[]

/** What a credential says, whatever its format. */
export type ReadCredential = {
  format: CredentialFormat
  /** The `vct` or the doctype. */
  type: string
  /** Attributes only. In an mdoc, dates are their text and bytes are base64url. */
  claims: Claims
  holderKey?: PublicJwk
  status?: StatusReference
  /** The issuer can revoke this credential, but not through a status list that we can follow. */
  hasUnusableStatus?: true
  validFrom?: Date
  validUntil?: Date
  /** The issuer's certificates as sent, its own first. */
  chain: Bytes[]
  /** The issuer of this mdoc has authorised its key to sign transaction data. */
  maySignTransactions?: true
  /** The `iss` of an SD-JWT VC. */
  issuer?: string
}

/** The base64url hashes of transaction data that a holder signs, by SHA-256 unless another algorithm is named. */
export type TransactionHashes = { hashes: string[]; algorithm?: string }

/** What an issuer states in every credential, beside the attributes. */
export type CredentialContent = {
  type: string
  holderKey: PublicJwk
  status: StatusReference
  /** `validFrom` unless given. */
  signedAt?: Date
  validFrom: Date
  validUntil: Date
  /** Decoys fill the digests up to this many, so that their number does not tell which attributes a person has. */
  digestCount?: number
}

export const isJsonObject = (value: unknown): value is Claims =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
