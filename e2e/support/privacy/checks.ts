import { type Disclosure, findSecrets, type Secret } from './find-secrets'
import { type Link, linkingValues } from './linking-values'
import { type HttpRequest, isIssuer, type Party, type Receipt, type Recording } from './recording'

// The four checks. Each returns the leaks that it finds.

/** What links two presentations or pseudonyms of one person, even if all Relying Parties and the verifier collude. */
export const linksBetweenPresentations = (recording: Recording): Link[] =>
  linkingValues(
    recording.filter(({ party, step }) => step.kind === 'presentation' && /^(verifier|relying-party)$/.test(party)),
    ({ step }) => step.pseudonym ?? step.title,
  )

export const secretsAtProvider = (recording: Recording, secrets: Secret[]): Disclosure[] =>
  findSecrets(
    recording.filter(({ party }) => party === 'provider'),
    secrets,
  )

/** It comes whenever the verifier's copy has grown old, so in whose turn it falls is up to the clock. */
const isVerifiersListFetch = (receipt: Receipt): boolean =>
  receipt.step.kind === 'presentation' && receipt.kind === 'request' && isWholeListFetch(receipt.data)

export const linksBetweenIssuers = (recording: Recording): Link[] =>
  linkingValues(
    recording.filter((receipt) => isIssuer(receipt.party) && !isVerifiersListFetch(receipt)),
    ({ party }) => party,
  )

export type Trace = { party: Party; at: string; during: string }

/** What any client sends with any GET. A range, a cookie or a referrer is not among them. */
const PLAIN_HEADER = /^(host|connection|accept(-\w+)?|user-agent|origin|pragma|cache-control|sec-(fetch|ch-ua)[\w-]*)$/

export const isWholeListFetch = ({ method, url, headers, body }: HttpRequest): boolean =>
  method === 'GET' &&
  /^\/issuer\/status\/\d+$/.test(url) &&
  body === '' &&
  Object.keys(headers).every((name) => PLAIN_HEADER.test(name))

const REFILL_PATH = /^\/(\.well-known\/[a-z-]+\/issuer|issuer\/(session|token|nonce|credential|notification))$/

export const redeemsSeed = (receipt: Receipt): boolean =>
  receipt.kind === 'request' &&
  receipt.data.url === '/issuer/token' &&
  new URLSearchParams(receipt.data.body).get('grant_type') === 'refresh_token'

function describe(receipt: Receipt): string {
  if (receipt.kind === 'request') return `${receipt.data.method} ${receipt.data.url}`
  return receipt.kind === 'row' ? `row ${receipt.table}` : `${receipt.kind} ${JSON.stringify(receipt.data)}`
}

/**
 * Whatever reaches an issuer while a person presents, but for a fetch of a whole list or a refill. Those two must in
 * turn hold none of `secrets`, which name the Relying Parties and their requests.
 */
export function tracesAtIssuers(recording: Recording, secrets: Secret[]): Trace[] {
  const atIssuers = recording.filter(({ party }) => isIssuer(party))
  const refills = atIssuers.filter(redeemsSeed)

  function isAllowed(receipt: Receipt): boolean {
    const isRefilling = refills.some(({ party, step }) => party === receipt.party && step === receipt.step)
    if (receipt.kind !== 'request') return isRefilling
    return isWholeListFetch(receipt.data) || (isRefilling && REFILL_PATH.test(receipt.data.url))
  }

  const traces = atIssuers
    .filter((receipt) => receipt.step.kind === 'presentation' && !isAllowed(receipt))
    .map((receipt) => ({
      party: receipt.party,
      at: describe(receipt),
      during: `${receipt.step.person.name}: ${receipt.step.title}`,
    }))
  return [...traces, ...findSecrets(atIssuers, secrets)]
}
