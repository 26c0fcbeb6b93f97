import type { Claims } from '@/lib/formats/credential'
import { isJsonObject } from '@/lib/formats/credential'
import type { DcqlQuery } from '@/lib/protocol/dcql/query'
import { PID_DOCTYPE, PID_VCT } from '@/lib/protocol/openid4vci/pid'
import type { CredentialType } from '../types/credential-type'

export const PID_PURPOSE = 'To check that the card you were offered is yours.'

const MDOC_NAMES = { family_name: 'family_name', given_name: 'given_name', birthdate: 'birth_date' }

export const PID_QUERY: DcqlQuery = {
  credentials: [
    {
      id: 'sd_jwt',
      format: 'dc+sd-jwt',
      meta: { vct_values: [PID_VCT] },
      claims: Object.keys(MDOC_NAMES).map((name) => ({ path: [name] })),
    },
    {
      id: 'mdoc',
      format: 'mso_mdoc',
      meta: { doctype_value: PID_DOCTYPE },
      claims: Object.values(MDOC_NAMES).map((name) => ({ path: [PID_DOCTYPE, name] })),
    },
  ],
  credential_sets: [{ options: [['sd_jwt'], ['mdoc']] }],
}

/** Some PIDs are in capitals, where ß is SS. Accents count: they tell names apart. */
const comparable = (value: unknown): string | undefined =>
  typeof value === 'string'
    ? value.normalize('NFKC').toLowerCase().toUpperCase().replace(/\s+/g, ' ').trim()
    : undefined

export function isOfferedTo(pid: Claims, { claims: definitions }: CredentialType, offered: Claims): boolean {
  const elements = pid[PID_DOCTYPE]
  return definitions.every(({ name, matches_pid }) => {
    if (!matches_pid) return true
    const shown = comparable(isJsonObject(elements) ? elements[MDOC_NAMES[matches_pid]] : pid[matches_pid])
    return shown !== undefined && shown === comparable(offered[name])
  })
}
