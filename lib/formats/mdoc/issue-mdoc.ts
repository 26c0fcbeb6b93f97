import { randomBytes, sha256, toBase64Url } from '../bytes'
import { type Embedded, embed, encodeCbor } from '../cose/cbor'
import { toCoseKey } from '../cose/cose-key'
import { es256Header, toBeSigned, x5chainEntry } from '../cose/sign1'
import type { CredentialContent } from '../credential'
import type { CertifiedSigner } from '../signer'
import { toDateTime } from './date-time'
import { toCborValue } from './element-value'
import type { MdocValue } from './full-date'
import { TRANSACTION_ELEMENT, TRANSACTION_NAMESPACE } from './transaction-element'

const SALT_BYTES = 16
const DIGEST_BYTES = 32

/** The numbers below `count` in random order. In a fixed one, a digest's id would tell which elements exist. */
function shuffledIds(count: number): number[] {
  const ranks = Array.from(crypto.getRandomValues(new Uint32Array(count)), (rank, id) => ({ rank, id }))
  return ranks.sort((a, b) => a.rank - b.rank).map(({ id }) => id)
}

function buildNamespace(
  elements: [string, MdocValue][],
  digestCount = 0,
): { items: Embedded[]; digests: Map<number, Uint8Array> } {
  const ids = shuffledIds(Math.max(elements.length, digestCount))
  const numbered = elements.map(([elementIdentifier, value], index) => {
    const digestID = ids[index] ?? index
    const item = embed({
      digestID,
      random: randomBytes(SALT_BYTES),
      elementIdentifier,
      elementValue: toCborValue(value),
    })
    return { digestID, item }
  })
  const real = new Map(numbered.map(({ digestID, item }) => [digestID, sha256(item.encoding)]))
  return {
    items: numbered.map(({ item }) => item),
    // Listed by id, or the map's order would undo the shuffle.
    digests: new Map(ids.map((_, id) => [id, real.get(id) ?? randomBytes(DIGEST_BYTES)])),
  }
}

/** Returns a base64url IssuerSigned. The signer's certificate must be valid when it counts as signed. */
export async function issueMdoc(
  content: CredentialContent & { namespaces: Record<string, Record<string, MdocValue>>; maySignTransactions?: boolean },
  signer: CertifiedSigner,
): Promise<string> {
  const namespaces = Object.entries(content.namespaces).flatMap(([name, elements]) => {
    const present = Object.entries(elements).filter(([, value]) => value !== undefined)
    return present.length > 0 ? [{ name, ...buildNamespace(present, content.digestCount) }] : []
  })
  const validFrom = toDateTime(content.validFrom)
  const payload = embed({
    version: '1.0',
    digestAlgorithm: 'SHA-256',
    valueDigests: new Map(namespaces.map(({ name, digests }) => [name, digests])),
    deviceKeyInfo: {
      deviceKey: toCoseKey(content.holderKey),
      keyAuthorizations: content.maySignTransactions
        ? { dataElements: { [TRANSACTION_NAMESPACE]: [TRANSACTION_ELEMENT] } }
        : undefined,
    },
    docType: content.type,
    validityInfo: {
      signed: toDateTime(content.signedAt ?? content.validFrom),
      validFrom,
      validUntil: toDateTime(content.validUntil),
    },
    status: { status_list: { idx: content.status.idx, uri: content.status.uri } },
  }).encoding
  const header = es256Header()
  const signature = await signer.sign(toBeSigned(header, payload))
  return toBase64Url(
    encodeCbor({
      nameSpaces: new Map(namespaces.map(({ name, items }) => [name, items])),
      issuerAuth: [header, new Map([x5chainEntry(signer.chain)]), payload, signature],
    }),
  )
}
