import { mdocQuery, sdJwtQuery } from '../../support/relying-party'
import { type Format, PID_TYPE } from '../credo/pid'

export const ERIKA = { family_name: 'Mustermann', given_name: 'Erika' }

/** Asks for the two names on a PID. */
export const namesQuery = (format: Format): object =>
  format === 'mso_mdoc' ? mdocQuery('family_name', 'given_name') : sdJwtQuery(['family_name'], ['given_name'])

/** A PID's claims as verifiers report them: an mdoc's under their namespace. */
export const asReported = (format: Format, claims: object): object =>
  format === 'mso_mdoc' ? { [PID_TYPE.mso_mdoc]: claims } : claims

/** The same as a Presentation Definition. ISO 18013-7 has an mdoc's descriptor named after its doctype. */
export function namesDefinition(format: Format): object {
  const type = PID_TYPE[format]
  const names = Object.keys(ERIKA)
  const [formats, fields] =
    format === 'mso_mdoc'
      ? [
          { mso_mdoc: { alg: ['ES256'] } },
          names.map((name) => ({ path: [`$['${type}']['${name}']`], intent_to_retain: false })),
        ]
      : [
          { 'vc+sd-jwt': { 'sd-jwt_alg_values': ['ES256'], 'kb-jwt_alg_values': ['ES256'] } },
          [
            { path: ['$.vct'], filter: { type: 'string', const: type } },
            ...names.map((name) => ({ path: [`$.${name}`] })),
          ],
        ]
  const constraints = { limit_disclosure: 'required', fields }
  return { id: 'names', input_descriptors: [{ id: type, format: formats, constraints }] }
}
