import { CheckError } from './check-error'

export const MINUTE = 60
export const HOUR = 60 * MINUTE
export const DAY = 24 * HOUR

/** Seconds by which another party's clock may differ from ours, in either direction. */
export const CLOCK_LEEWAY = MINUTE

export const toSeconds = (date: Date): number => Math.floor(date.getTime() / 1000)

export const fromSeconds = (seconds: number): Date => new Date(seconds * 1000)

export const addSeconds = (date: Date, seconds: number): Date => new Date(date.getTime() + seconds * 1000)

/** Midnight UTC. A time that everyone shares that day singles out no one. */
export const startOfDay = (date: Date): Date => fromSeconds(Math.floor(toSeconds(date) / DAY) * DAY)

export function checkValidity(what: string, period: { nbf?: number; exp?: number }, now: Date): void {
  if (period.nbf !== undefined && period.nbf > toSeconds(now) + CLOCK_LEEWAY) {
    throw new CheckError('not_yet_valid', `The ${what} is not valid yet.`)
  }
  if (period.exp !== undefined && period.exp <= toSeconds(now) - CLOCK_LEEWAY) {
    throw new CheckError('expired', `The ${what} has expired.`)
  }
}

/** How long after its `iat` a proof of possession is accepted, before leeway. */
export const PROOF_LIFETIME = 5 * MINUTE

export function checkFreshness(what: string, issuedAt: number, now: Date): void {
  checkValidity(what, { nbf: issuedAt, exp: issuedAt + PROOF_LIFETIME }, now)
}

/** From when `checkFreshness` refuses a proof, and so how long its id must be remembered. */
export const proofExpiry = (issuedAt: number): Date => fromSeconds(Math.ceil(issuedAt) + PROOF_LIFETIME + CLOCK_LEEWAY)
