import type { ClaimPath } from '@/lib/formats/credential'
import { CATALOGUE, queryForTicked, type Ticked } from '@/lib/protocol/credential-catalogue'
import { type RegisteredCredentials, registeredFor } from '@/lib/protocol/registration/registered-claims'
import type { AppliedUse, CustomType } from './application'

/** `address/locality`, with `*` for every element of a list. An mdoc's `element` lies in the namespace of its type. */
export function claimPathOf(text: string, { format, type }: Omit<CustomType, 'claims'>): ClaimPath | undefined {
  const steps = text.split('/').map((step) => step.trim())
  if (steps.includes('') || steps[0] === '*' || steps.length > 16) return undefined
  if (format !== 'mso_mdoc') return steps.map((step) => (step === '*' ? null : step))
  if (steps.length > 2 || steps.includes('*')) return undefined
  return steps.length === 1 ? [type, ...steps] : steps
}

export const tickedIn = ({ ticked }: Pick<AppliedUse, 'ticked'>): Ticked[] =>
  CATALOGUE.map((entry) => ({ entry, claims: ticked[entry.id] ?? [] })).filter(({ claims }) => claims.length > 0)

/** A ticked claim is registered in every format of its credential. */
export const registeredCredentialsOf = (use: AppliedUse): RegisteredCredentials => [
  ...registeredFor(queryForTicked(tickedIn(use))),
  ...use.custom.map((custom) => ({
    format: custom.format,
    meta: custom.format === 'mso_mdoc' ? { doctype_value: custom.type } : { vct_values: [custom.type] },
    claim: custom.claims.flatMap((text) => {
      const path = claimPathOf(text, custom)
      return path ? [{ path: [...path] }] : []
    }),
  })),
]
