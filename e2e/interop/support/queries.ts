import { mdocQuery, sdJwtQuery } from '../../support/relying-party'
import { type Format, PID_TYPE } from '../credo/pid'

export const ERIKA = { family_name: 'Mustermann', given_name: 'Erika' }

/** Asks for the two names on a PID. */
export const namesQuery = (format: Format): object =>
  format === 'mso_mdoc' ? mdocQuery('family_name', 'given_name') : sdJwtQuery(['family_name'], ['given_name'])

/** A PID's claims as verifiers report them: an mdoc's under their namespace. */
export const asReported = (format: Format, claims: object): object =>
  format === 'mso_mdoc' ? { [PID_TYPE.mso_mdoc]: claims } : claims
