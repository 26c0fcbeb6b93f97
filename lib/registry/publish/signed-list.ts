import { type Bytes, utf8 } from '@/lib/formats/bytes'
import { addSeconds, DAY, HOUR } from '@/lib/formats/time'
import { trustAddress } from '@/lib/platform/identifiers'
import { loadAnchors, sourcedAnchors } from '@/lib/platform/trust/trust-anchors'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { signTrustedList } from '@/lib/protocol/trusted-list/sign-trusted-list'
import { type SourcedAnchor, trustedListUri } from '@/lib/protocol/trusted-list/trusted-list'
import { listSigner } from '../authority'
import { currentEdition } from './current-edition'

/** How long those who follow the list ride out a time in which they cannot fetch it. */
const LIFETIME = 7 * DAY

/** Kept just as long as the anchors are, so that the signed list is never behind the PEM file. */
const served = new WeakMap<SourcedAnchor[], Promise<Bytes>>()

export async function signedList(list: TrustList, now: Date): Promise<Bytes> {
  const anchors = await sourcedAnchors(list)
  const edition = served.get(anchors) ?? editionOf(list, now)
  served.set(anchors, edition)
  edition.catch(() => served.delete(anchors))
  return edition
}

async function editionOf(list: TrustList, now: Date): Promise<Bytes> {
  const { version, certificate, signer } = await listSigner(now)
  const uri = trustedListUri(trustAddress(), list)
  const scheme = {
    list,
    operator: `Tessera at ${new URL(uri).host}`,
    issuedAt: now,
    nextUpdate: addSeconds(now, LIFETIME),
  }
  return currentEdition(
    {
      name: `${list}.jwt`,
      maxAgeSeconds: HOUR,
      read: async (db) => ({ uri, signerVersion: version, anchors: await loadAnchors(list, now, db) }),
      sign: async (content, sequence) =>
        utf8(await signTrustedList({ ...scheme, ...content, sequence }, { ...signer, chain: [certificate] })),
    },
    now,
  )
}
