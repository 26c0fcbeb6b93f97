import { database } from '@/lib/platform/database/client'
import type { RegisteredUse } from '@/lib/protocol/registration/applicant'
import { registeredFor } from '@/lib/protocol/registration/registered-claims'
import { PID_PURPOSE, PID_QUERY } from './authorization/pid-query'
import { configurations } from './configurations'
import { ISSUER_AS_RELYING_PARTY } from './keys'

/** The issuer asks for the PID of an offer's holder, and it issues. Each use has a registration certificate. */
type Use = 'holder' | 'issuance'

const rowId = (use: string): string => (use === 'holder' ? ISSUER_AS_RELYING_PARTY : use)

export async function usesToRegister(): Promise<(RegisteredUse & { id: Use })[]> {
  const provides = (await configurations()).map(({ format }) => ({
    format: format.format,
    meta: 'vct' in format ? { vct_values: [format.vct] } : { doctype_value: format.doctype },
  }))
  return [
    { id: 'holder', purpose: PID_PURPOSE, credentials: registeredFor(PID_QUERY) },
    // Without the empty list, this certificate would entitle it to ask for anything.
    { id: 'issuance', credentials: [], provides },
  ]
}

export async function saveRegistration(use: string, certificate: string): Promise<void> {
  const row = { id: rowId(use), certificate }
  await database('issuer').issuerRegistration.upsert({ where: { id: row.id }, create: row, update: row })
}

export async function registrationFor(use: Use): Promise<string> {
  return (await database('issuer').issuerRegistration.findUniqueOrThrow({ where: { id: rowId(use) } })).certificate
}
