import { parseUrl } from '@/lib/protocol/urls'
import { presetClaims } from '@/lib/protocol/verifier-api/presets'
import type { Application, AppliedUse } from '../../../relying-parties/application/application'

// While it is being typed, an application's lists keep their empty lines.

export const STARTS = ['age_check', 'identification', 'pseudonym', 'other'] as const
export type Start = (typeof STARTS)[number]

const START_CLAIMS = {
  age_check: presetClaims('age_over_18'),
  identification: presetClaims('identification'),
  pseudonym: [],
  other: [],
}

export function startUse(start: Start, purpose: string, others: AppliedUse[]): AppliedUse {
  let id: string = start
  for (let count = 2; others.some((use) => use.id === id); count++) id = `${start}_${count}`
  return { id, purpose, ticked: { pid: START_CLAIMS[start] }, custom: [] }
}

export const emptyApplication = (firstUse: AppliedUse): Application => ({
  legalName: '',
  name: '',
  url: '',
  domains: [],
  redirectUris: [],
  privacyPolicy: '',
  supportUris: [],
  supervisoryAuthority: { name: '', country: '', email: '', phone: '', uri: '' },
  intendedUses: [firstUse],
})

export const filled = (lines: string[]): string[] => lines.map((line) => line.trim()).filter(Boolean)

export const tidied = (draft: Application): Application => ({
  ...draft,
  domains: filled(draft.domains),
  redirectUris: filled(draft.redirectUris),
  supportUris: filled(draft.supportUris),
  intendedUses: draft.intendedUses.map((use) => ({
    ...use,
    custom: use.custom.map((custom) => ({ ...custom, claims: filled(custom.claims) })),
  })),
})

const hostsOf = ({ url, redirectUris }: Application): string[] =>
  filled([url, ...redirectUris].map((address) => parseUrl(address)?.hostname ?? ''))

/** The domains follow the addresses, and keep what was added by hand. */
export function withAddresses(
  draft: Application,
  change: Partial<Pick<Application, 'url' | 'redirectUris'>>,
): Application {
  const next = { ...draft, ...change }
  const byHand = filled(draft.domains).filter((name) => !hostsOf(draft).includes(name))
  return { ...next, domains: [...new Set([...hostsOf(next), ...byHand])] }
}

export const replaced = <T>(list: T[], index: number, ...entry: [T] | []): T[] => [
  ...list.slice(0, index),
  ...entry,
  ...list.slice(index + 1),
]
