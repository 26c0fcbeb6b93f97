import type { Bytes } from './bytes'
import { CheckError } from './check-error'
import type { Claims, ReadCredential, TransactionHashes } from './credential'
import { checkValidity, toSeconds } from './time'
import type { CertifiedPath } from './x509/validate-chain'

export type Trust = {
  anchors: Bytes[]
  now: Date
  /** Lets a credential pass before or after its validity period. Its certificates must be valid all the same. */
  tolerate?: { early?: boolean; late?: boolean }
}

/** A credential whose issuer, integrity and validity period hold. Its status is still to be checked. */
export type TrustedCredential = {
  credential: ReadCredential
  path: CertifiedPath
  /** The issuer's name, as far as its certificate vouches for it. */
  issuer: string
  /** The claims with a gap for each withheld array entry, so that the others keep their indices. */
  claimsInPlace?: Claims
  /** What the holder signed beside the presentation. */
  transactions?: TransactionHashes
}

export function checkCredentialValidity({ validFrom, validUntil }: ReadCredential, { now, tolerate }: Trust): void {
  const nbf = tolerate?.early ? undefined : validFrom && toSeconds(validFrom)
  const exp = tolerate?.late ? undefined : validUntil && toSeconds(validUntil)
  checkValidity('credential', { nbf, exp }, now)
}

export function checkStatusIsUsable({ hasUnusableStatus }: ReadCredential): void {
  if (hasUnusableStatus) {
    throw new CheckError('status_unknown', "The credential's status is not a usable status list reference.")
  }
}
