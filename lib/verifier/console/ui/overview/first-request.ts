import { verifierAddress } from '@/lib/platform/identifiers'
import { unregisteredClaims } from '@/lib/protocol/registration/registered-claims'
import { PRESETS, presetQuery } from '@/lib/protocol/verifier-api/presets'
import type { RelyingParty } from '../../../relying-parties/relying-party'

/** A command that works as it stands for this party, if a ready-made query lies within its registration. */
export function firstRequest({ intendedUses }: RelyingParty): string | undefined {
  const preset = (['age_over_18', ...PRESETS] as const).find((name) =>
    intendedUses.some(({ credentials }) => unregisteredClaims(presetQuery(name), credentials).length === 0),
  )
  if (!preset) return undefined
  return [
    `curl ${verifierAddress()}/v1/requests`,
    '-H "Authorization: Bearer $TESSERA_API_KEY"',
    '-H "Content-Type: application/json"',
    `-d '${JSON.stringify({ preset })}'`,
  ].join(' \\\n  ')
}
