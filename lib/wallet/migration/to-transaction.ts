import type { Localised } from '../cards/card-view'
import { reachIn } from '../log/contacts'
import type { ClaimList, LogEntry } from '../log/log'

// A log entry as a `Transaction` of the EU's TS10, flat as in its examples.

export const TRANSACTION_TYPES: Record<LogEntry['type'], string> = {
  presentation: 'Presentation',
  issuance: 'CredentialIssuance',
  refill: 'CredentialReissuance',
  deletion: 'CredentialDeletion',
  pseudonym_registration: 'PseudonymGeneration',
  pseudonym_sign_in: 'PseudonymPresentation',
  pseudonym_deletion: 'PseudonymDeletion',
  erasure: 'DataDeletionRequest',
  report: 'DPAReport',
  other: 'OtherTransaction',
  revocation: 'OtherTransaction',
  suspension: 'OtherTransaction',
  resumption: 'OtherTransaction',
}

/** An issuer is known by its URL, and a Relying Party by the organizationIdentifier of its certificate. */
export const identifierOf = (identifier: string): { type: string; identifier: string } => ({
  type: /^https?:/.test(identifier) ? 'urn:ietf:rfc:3986' : 'urn:oid:2.5.4.97',
  identifier,
})

export const oneName = (name: Localised): string => name[''] ?? name.en ?? Object.values(name)[0] ?? ''

const claimInfos = (list: ClaimList) =>
  list.map(({ type, claims }) => ({ credentialIdentifier: type, claims: claims.map(({ path }) => path) }))

function detailsOf(entry: LogEntry): object {
  const { type, party, copies, report, erasure } = entry
  if (type === 'issuance' || type === 'refill') return { credentialNumberIssued: copies }
  if (type === 'deletion') {
    return party
      ? { credentialIssuerIdentifier: identifierOf(party.id), credentialIssuerName: oneName(party.name) }
      : {}
  }
  if (type === 'erasure') return { listOfClaims: claimInfos(erasure?.claims ?? []) }
  if (type === 'report') return { dpaName: report?.authority, dpaCountry: report?.country }
  if (TRANSACTION_TYPES[type] === 'OtherTransaction') return { description: [type] }

  const { verifier, support, authority } = reachIn(entry, true)
  const policyURI = verifier?.privacyPolicy ?? entry.privacyPolicy
  return {
    interactingPartyType: 'ServiceProvider',
    interactingPartyContact: support.map(({ address }) => address),
    purpose: Object.entries(entry.purpose ?? {}).map(([lang, content]) => ({ lang, content })),
    privacyPolicy: policyURI && { type: 'http://data.europa.eu/eudi/policy/privacy-policy', policyURI },
    dpaName: authority?.name,
    dpaCountry: authority?.country,
    dpaContact: authority?.contacts.map(({ address }) => address),
    listOfClaimsRequested: claimInfos(entry.requested),
    listOfClaimsPresented: claimInfos(entry.presented),
    pseudonym: entry.pseudonym && { value: entry.pseudonym.id, alias: entry.pseudonym.alias },
  }
}

export function toTransaction(entry: LogEntry): object {
  const { id, time, type, outcome, reason, erasure, party } = entry
  return {
    transactionIdentifier: id,
    time: time.slice(0, 19),
    transactionType: TRANSACTION_TYPES[type],
    transactionResult: outcome === 'completed' ? 'Completed' : 'NotCompleted',
    reasonOfNoncompletion: outcome === 'completed' ? undefined : (reason ?? erasure?.error ?? outcome),
    interactingPartyIdentifier: party && identifierOf(party.id),
    interactingPartyName: party && oneName(party.name),
    ...detailsOf(entry),
  }
}
