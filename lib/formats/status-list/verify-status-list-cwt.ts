import { CheckError } from '../check-error'
import { decodeCbor } from '../cose/cbor'
import { bytesSchema, labelledMap, textMap } from '../cose/cbor-schemas'
import { attachedPayload, HEADER, readSign1, readX5chain, verifySign1 } from '../cose/sign1'
import { parseAs } from '../parse'
import { validateChain } from '../x509/validate-chain'
import {
  bitsSchema,
  CWT_LABELS,
  openStatusList,
  STATUS_LIST_CWT_TYPE,
  type StatusList,
  type StatusListExpectations,
  statusClaimsShape,
} from './status-list'

const what = 'status list'

export const cwtClaimsSchema = labelledMap(CWT_LABELS, {
  ...statusClaimsShape,
  status_list: textMap({ bits: bitsSchema, lst: bytesSchema }),
})

export async function verifyStatusListCwt(
  token: Uint8Array,
  { uri, anchors, now }: StatusListExpectations,
): Promise<StatusList> {
  const sign1 = readSign1(what, decodeCbor(what, token))
  if (sign1.protectedHeader.get(HEADER.typ) !== STATUS_LIST_CWT_TYPE) {
    throw new CheckError('wrong_type', `The ${what} must have the type ${STATUS_LIST_CWT_TYPE}.`)
  }
  const { publicJwk } = await validateChain(readX5chain(what, sign1), anchors, now)
  await verifySign1(what, sign1, publicJwk)
  return openStatusList(parseAs(what, cwtClaimsSchema, decodeCbor(what, attachedPayload(what, sign1))), uri, now)
}
