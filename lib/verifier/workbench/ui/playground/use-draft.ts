import { useMemo, useState } from 'react'
import { type CatalogueEntry, PID_ENTRY } from '@/lib/protocol/credential-catalogue'
import { PRESETS, type Preset, presetClaims, presetQuery } from '@/lib/protocol/verifier-api/presets'
import type { Profile } from '@/lib/protocol/verifier-api/requests'
import { choicesFor, isRegistered, type Use } from '../../playground/choices'
import { formatsOf, type Ticks, tickedQuery } from '../../playground/ticked-query'
import { printJson } from '../../print-value'

export const MODES = ['preset', 'claims', 'json'] as const

type Mode = (typeof MODES)[number]

type Choice = {
  mode: Mode
  /** Which of the other two modes the JSON starts from. */
  source: Exclude<Mode, 'json'>
  preset: Preset
  ticks: Ticks[]
  useId: string
  profile: Profile
  /** Kept across modes, until it is given up. */
  edited: string | undefined
}

export type Draft = Choice & {
  change(change: Partial<Choice>): void
  entries: CatalogueEntry[]
  /** Those that may cover the request. */
  uses: Use[]
  isBeyond: boolean
  json: string
  outcome: { request: unknown } | { syntaxError: string }
}

function parse(json: string): Draft['outcome'] {
  try {
    const request = JSON.parse(json)
    // What is nested too deeply to be printed cannot be sent either.
    printJson(request)
    return { request }
  } catch (error) {
    return { syntaxError: error instanceof Error ? error.message : String(error) }
  }
}

function firstChoice(uses: Use[]): Choice {
  const preset = ['age_over_18' as const, ...PRESETS].find((name) => isRegistered(presetQuery(name), uses))
  const mode = preset ? 'preset' : 'claims'
  const ticks = preset
    ? [{ entry: PID_ENTRY, formats: formatsOf(PID_ENTRY), claims: presetClaims(preset), optional: [] }]
    : []
  return {
    mode,
    source: mode,
    preset: preset ?? 'age_over_18',
    ticks,
    useId: '',
    profile: 'openid4vp_1_0',
    edited: undefined,
  }
}

/** The request that is being put together. */
export function useDraft(allUses: Use[]): Draft {
  const [choice, setChoice] = useState(() => firstChoice(allUses))
  const entries = useMemo(() => choicesFor(allUses), [allUses])
  const { mode, source, preset, useId, profile, edited } = choice
  const uses = allUses.filter(({ id }) => !useId || id === useId)
  const ticks = choice.ticks.map((ticked) => ({
    ...ticked,
    entry: entries.find(({ id }) => id === ticked.entry.id) ?? ticked.entry,
  }))

  const query = source === 'preset' ? presetQuery(preset) : tickedQuery(ticks)
  const built = {
    ...(source === 'preset' ? { preset } : { dcql_query: query }),
    ...(useId && { intended_use: useId }),
    ...(profile !== 'openid4vp_1_0' && { profile }),
  }
  const json = edited ?? printJson(built)
  return {
    ...choice,
    change: (change) => setChoice((before) => ({ ...before, ...change })),
    ticks,
    entries,
    uses,
    isBeyond: mode !== 'json' && !isRegistered(query, uses),
    json,
    outcome: mode === 'json' ? parse(json) : { request: built },
  }
}
