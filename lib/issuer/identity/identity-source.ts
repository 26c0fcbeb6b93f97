import type { z } from 'zod'
import { type Config, config } from '@/lib/platform/config'
import { eidSource } from './eid/eid-source'
import type { Identity } from './identity'
import { oidcSource } from './oidc/oidc-source'
import { specimenSource } from './specimen-source'

/** `subjectId` is the source's stable id for the person, never a name. */
export type Identified = { subjectId: string; identity: Identity }

/** A source that our own page asks. */
export type FormSource = {
  kind: 'form'
  /** Kept in the record, and part of the person digest. It never changes. */
  name: string
  /** After a failure `card` stays chosen for the next try. */
  identify(request: Request): Promise<Identified | { failure: 'wrong_pin' | 'unknown_card'; card?: string }>
}

/** The page explains each of these, and offers to try again or to cancel. */
export const REMOTE_FAILURES = ['unavailable', 'cancelled', 'refused', 'too_weak', 'incomplete', 'invalid'] as const

/** `detail` is for the operator's log, so it holds no attribute and no token. */
export type RemoteFailure = { failure: (typeof REMOTE_FAILURES)[number]; detail: string }

/** A source that sends the person away and gets them back. One such trip is a visit. */
export type RemoteSource<State = unknown> = {
  kind: 'remote'
  /** Kept in the record, and part of the person digest. It never changes. */
  name: string
  /** Its texts are `remote.<wording>` in the issuer's messages. */
  wording: 'oidc' | 'eid'
  /** What it keeps during a visit. Give it a `version`: state that no longer fits ends the visit. */
  stateSchema: z.ZodType<State>
  /** Runs at the start of a server. Throws a `ConfigError` that names the setting. */
  checkSettings(): void | Promise<void>
  /** Calls the source without identifying anyone. Returns what is wrong, for the operator, or undefined. */
  probe(): Promise<string | undefined>
  /** Fills `{provider}` in its texts. */
  providerName?(): string
  /**
   * Says where the browser goes, which may be a page of the source's own. The browser must come back to
   * `endpointUrl('return')` with `token` as the parameter `state`.
   */
  begin(token: string, now: Date): Promise<{ location: string; state: State } | RemoteFailure>
  /**
   * Runs once for a visit, and only for the browser that began it. Whoever began knows the token and can pass the
   * link on, so `parameters` must also hold a secret that only the identified person's device was given.
   */
  finish(parameters: URLSearchParams, state: State, now: Date): Promise<Identified | RemoteFailure>
}

export type IdentitySource = FormSource | RemoteSource

const SOURCES: Record<Config['identitySource'], IdentitySource> = {
  specimen: specimenSource,
  oidc: oidcSource,
  eid: eidSource,
}

export const identitySource = (): IdentitySource => SOURCES[config().identitySource]

export async function checkIdentitySource(): Promise<void> {
  const source = identitySource()
  if (source.kind === 'remote') await source.checkSettings()
}
