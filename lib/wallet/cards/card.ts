import { z } from 'zod'
import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { statusReferenceSchema } from '@/lib/formats/status-list/reference'
import { DAY, HOUR } from '@/lib/formats/time'
import { CREDENTIAL_STATES, type CredentialState, credentialState } from '@/lib/protocol/credential-lifecycle'
import { type Change, collection, type Vault } from '../vault/vault'

export const localisedSchema = z.record(z.string(), z.string())

export const labelledPathSchema = z.object({
  path: z.array(z.union([z.string(), z.number(), z.null()])),
  label: localisedSchema,
})

export const lookSchema = z.object({
  name: localisedSchema,
  description: localisedSchema,
  issuerName: localisedSchema,
  backgroundColor: z.string().optional(),
  textColor: z.string().optional(),
})

const placeSchema = z.array(z.union([z.string(), z.number()]))

/** A value that cannot be withheld once the claim at `goesWith` is disclosed; with an empty path there, never. */
const tiedClaimSchema = z.object({ path: placeSchema, goesWith: placeSchema })

/** A card in one format, with the unused copies of its current batch. */
const holdingSchema = z.object({
  configurationId: z.string(),
  format: z.enum(CREDENTIAL_FORMATS),
  type: z.string(),
  claims: z.record(z.string(), z.json()),
  tiedClaims: z.array(tiedClaimSchema).default([]),
  labels: z.array(labelledPathSchema),
  authorityKeyIds: z.array(z.string()),
  /** Whether its issuer authorised every copy of an mdoc to sign transaction data. */
  maySignTransactions: z.boolean().optional(),
  /** Any one handle of the batch, by which the signer is told to end all of its keys. */
  batchHandle: z.string(),
  batchSize: z.int(),
  /** Its issuer gives no batches. The one copy is kept and shown again, which the person is told. */
  isLinkable: z.boolean().optional(),
  validFrom: z.iso.datetime().optional(),
  validUntil: z.iso.datetime().optional(),
  /** Of any one copy: an issuer changes them all together. */
  status: statusReferenceSchema.optional(),
  copyIds: z.array(z.string()),
})

export const seedSchema = z.object({ refreshToken: z.string(), expiresAt: z.iso.datetime().optional() })

const cardSchema = z.object({
  id: z.string(),
  issuer: z.string(),
  /** The authorization server that gave the seed credential, and the only one that is shown it. */
  server: z.string().optional(),
  look: lookSchema,
  isPid: z.boolean(),
  addedAt: z.iso.datetime(),
  seed: seedSchema.optional(),
  /** When the wallet saw it revoked on its issuer's status list. */
  revokedAt: z.iso.datetime().optional(),
  isSuspended: z.boolean().optional(),
  /** Whether its issuer takes a holder's request to suspend, resume or revoke it. */
  takesRequests: z.boolean().optional(),
  /** The state that the person last saw. */
  toldState: z.enum(CREDENTIAL_STATES).optional(),
  holdings: z.array(holdingSchema).min(1),
})

/** Apart from its card, so that the home screen decrypts no credential. */
const copySchema = z.object({ id: z.string(), credential: z.string(), handle: z.string() })

export type LabelledPath = z.infer<typeof labelledPathSchema>
export type TiedClaim = z.infer<typeof tiedClaimSchema>
export type Holding = z.infer<typeof holdingSchema>
export type Seed = z.infer<typeof seedSchema>
export type Card = z.infer<typeof cardSchema>
export type Copy = z.infer<typeof copySchema>

export const cards = collection('cards', cardSchema)
export const copies = collection('copies', copySchema)

const REFILL_AT_COPIES = 2
const REFILL_BEFORE_END = 7 * DAY

const endsWithin = (end: string | undefined, seconds: number, now: Date): boolean =>
  end !== undefined && Date.parse(end) <= now.getTime() + seconds * 1000

export const copiesLeft = ({ copyIds, validUntil }: Holding, now: Date): number =>
  endsWithin(validUntil, 0, now) ? 0 : copyIds.length

export function runsLow({ seed }: Card, { copyIds, batchSize, validUntil }: Holding, now: Date): boolean {
  // Copies that end with the seed credential cannot be bettered, and a refill tells the issuer that one was used.
  const couldLastLonger = !validUntil || !endsWithin(seed?.expiresAt, HOUR, new Date(validUntil))
  return (
    copyIds.length <= Math.min(REFILL_AT_COPIES, batchSize - 1) ||
    (couldLastLonger && endsWithin(validUntil, REFILL_BEFORE_END, now))
  )
}

export const hasLiveSeed = ({ seed }: Card, now: Date): boolean =>
  seed !== undefined && !endsWithin(seed.expiresAt, 0, now)

export const canRefill = (card: Card, now: Date): boolean =>
  hasLiveSeed(card, now) && !card.revokedAt && !card.isSuspended

/** Copies that have expired count only where no fresh ones can be had: a verifier may choose to take them. */
export const usableCopies = (card: Card, holding: Holding, now: Date): number =>
  canRefill(card, now) ? copiesLeft(holding, now) : holding.copyIds.length

export type CardState = CredentialState

const toDate = (iso: string | undefined): Date | undefined => (iso === undefined ? undefined : new Date(iso))

/** A card lasts as long as its seed credential, or without one as long as its last batch. */
export function cardState(card: Card, now: Date): CardState {
  const { revokedAt, isSuspended, holdings } = card
  const ends = holdings.map(({ validUntil }) => validUntil)
  const lastEnd = hasLiveSeed(card, now) || ends.includes(undefined) ? undefined : ends.sort().at(-1)
  const status = revokedAt ? 'revoked' : isSuspended ? 'suspended' : 'valid'
  return credentialState({ status, validFrom: toDate(holdings[0]?.validFrom), validUntil: toDate(lastEnd) }, now)
}

/** From the card as it is now: another tab may have used or removed it meanwhile. */
export function updateCard(vault: Vault, id: string, changes: (current: Card) => Change[]): Promise<void> {
  return vault.exclusive(async () => {
    const current = await cards.get(vault, id)
    if (current) await vault.write(...changes(current))
  })
}
