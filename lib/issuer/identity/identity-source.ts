import { config } from '@/lib/platform/config'
import type { Identity } from './identity'
import { specimenSource } from './specimen-source'

export type IdentificationOutcome =
  | { subjectId: string; identity: Identity }
  /** `card` stays chosen for the next try. */
  | { failure: 'wrong_pin' | 'unknown_card'; card?: string }

/** A way to find out who someone is. */
export type IdentitySource = {
  /** Kept in the record, and part of the person digest. It never changes. */
  name: string
  /** Reads what the browser brought back. `subjectId` is the source's stable id for the person, never a name. */
  identify(request: Request): Promise<IdentificationOutcome>
}

const SOURCES = { specimen: specimenSource }

export const identitySource = (): IdentitySource => SOURCES[config().identitySource]
