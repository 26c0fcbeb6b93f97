import { z } from 'zod'
import { callServer, errorIn } from './call-server'
import { serverFault } from './eid-error'
import type { EidSettings } from './settings'
import { element, textAt } from './xml'

export const LEVEL_HIGH = 'http://bsi.bund.de/eID/LoA/hoch'

/** The schema wants every operation, in this order. The person may withhold those that are only allowed. */
const OPERATIONS = {
  DocumentType: 'REQUIRED',
  IssuingState: 'REQUIRED',
  DateOfExpiry: 'REQUIRED',
  GivenNames: 'REQUIRED',
  FamilyNames: 'REQUIRED',
  ArtisticName: 'PROHIBITED',
  AcademicTitle: 'PROHIBITED',
  DateOfBirth: 'REQUIRED',
  PlaceOfBirth: 'REQUIRED',
  Nationality: 'REQUIRED',
  BirthName: 'ALLOWED',
  PlaceOfResidence: 'ALLOWED',
  CommunityID: 'PROHIBITED',
  ResidencePermitI: 'PROHIBITED',
  RestrictedID: 'REQUIRED',
  AgeVerification: 'PROHIBITED',
  PlaceVerification: 'PROHIBITED',
}

export const REQUIRED_OPERATIONS: string[] = Object.entries(OPERATIONS)
  .filter(([, need]) => need === 'REQUIRED')
  .map(([name]) => name)

const hex = z.string().regex(/^([\da-f]{2}){16,256}$/i)

const sessionSchema = z.object({
  /** Fetches the result. It must never reach the eID client. */
  id: hex,
  pskId: z.string().min(16).max(512),
  pskKey: hex,
  /** Where the eID client meets the eID-Server. */
  serverAddress: z.url({ protocol: /^https$/ }),
})

export type EidSession = z.infer<typeof sessionSchema>

/** `useID` of TR-03130. */
export async function openSession(settings: EidSettings): Promise<EidSession> {
  const response = await callServer(settings, 'useID', [
    element(
      'eid:UseOperations',
      Object.entries(OPERATIONS).map(([name, need]) => element(`eid:${name}`, need)),
    ),
    element('eid:LevelOfAssuranceRequest', LEVEL_HIGH),
  ])
  const error = errorIn(response)
  if (error) throw serverFault(`useID was refused: ${error}.`)

  const serverAddress = textAt(response, 'eCardServerAddress') ?? settings.ecardUrl
  if (!serverAddress) throw serverFault('useID named no address for the eID client. Set TESSERA_EID_ECARD_URL.')
  const session = sessionSchema.safeParse({
    id: textAt(response, 'Session', 'ID'),
    pskId: textAt(response, 'PSK', 'ID'),
    pskKey: textAt(response, 'PSK', 'Key'),
    serverAddress,
  })
  if (!session.success) throw serverFault(`useID gave no usable ${session.error.issues[0]?.path.join('.')}.`)
  return session.data
}
