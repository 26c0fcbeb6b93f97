import type { Claims, CredentialFormat } from '@/lib/formats/credential'
import { AGE_LIMITS, PID_ENTRY, queryForTicked } from '../credential-catalogue'
import { selectClaims } from '../dcql/claims-path'
import type { DcqlQuery } from '../dcql/query'

// Ready-made queries for the PID in either format, and their answers under one set of names.

export const PRESETS = ['identification', ...AGE_LIMITS.map((age) => `age_over_${age}` as const)] as const

export type Preset = (typeof PRESETS)[number]

export const presetClaims = (preset: Preset): string[] =>
  preset === 'identification' ? ['given_name', 'family_name', 'birthdate'] : [preset]

export const presetQuery = (preset: Preset): DcqlQuery =>
  queryForTicked([{ entry: PID_ENTRY, claims: presetClaims(preset) }])

export function presetAttributes(preset: Preset, pid: { format: CredentialFormat; claims: Claims }): Claims {
  const asked = PID_ENTRY.claims.filter(({ name }) => presetClaims(preset).includes(name))
  return Object.fromEntries(
    asked.flatMap(({ name, paths }) =>
      selectClaims(pid.claims, paths[pid.format] ?? []).map(({ value }) => [name, value]),
    ),
  )
}
