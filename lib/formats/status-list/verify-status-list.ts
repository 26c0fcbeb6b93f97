import { z } from 'zod'
import { fromBase64Url } from '../bytes'
import { verifyCertifiedJwt } from '../jose/verify-certified-jwt'
import {
  bitsSchema,
  openStatusList,
  STATUS_LIST_JWT_TYPE,
  type StatusList,
  type StatusListExpectations,
  statusClaimsShape,
} from './status-list'

export type { StatusList }

export const jwtClaimsSchema = z.object({
  ...statusClaimsShape,
  status_list: z.object({ bits: bitsSchema, lst: z.base64url().transform(fromBase64Url) }),
})

export async function verifyStatusListJwt(
  token: string,
  { uri, anchors, now }: StatusListExpectations,
): Promise<StatusList> {
  const expected = { what: 'status list', typ: STATUS_LIST_JWT_TYPE, schema: jwtClaimsSchema, anchors, now }
  const { payload } = await verifyCertifiedJwt(token, expected)
  return openStatusList(payload, uri, now)
}

/** Loads the CBOR code only when a CWT turns up. */
export async function verifyStatusListCwt(token: Uint8Array, expected: StatusListExpectations): Promise<StatusList> {
  return (await import('./verify-status-list-cwt')).verifyStatusListCwt(token, expected)
}
