export const ISSUERS = ['pid-issuer', 'library-issuer'] as const

/** `provider` also serves the wallet's page and the signer. `relying-party` is the sites behind the hosted verifier. */
export type Party = 'provider' | (typeof ISSUERS)[number] | 'verifier' | 'relying-party'

export type Person = {
  name: string
  /** People with the same device do the same things, so what is not personal is common to all of them. */
  device: string
}

/** One thing that one person does. Steps never overlap, so nothing has to mark whose traffic is whose. */
export type Step = {
  person: Person
  title: string
  kind: 'set-up' | 'issuance' | 'presentation'
  /** The steps under one pseudonym are meant to be linked. */
  pseudonym?: string
  /** The values that the person agreed to share. */
  disclosed?: string[]
}

export type HttpRequest = { method: string; url: string; headers: Record<string, unknown>; body: string }

export type Content =
  /** `opened` is the plaintext of an encrypted body. */
  | { kind: 'request'; data: HttpRequest & { opened?: string } }
  | { kind: 'row'; table: string; data: unknown }
  | { kind: 'log' | 'result'; data: unknown }

export type Receipt = Content & { party: Party; step: Step }

export type Recording = Receipt[]

export const isIssuer = (party: Party): boolean => ISSUERS.some((issuer) => issuer === party)
