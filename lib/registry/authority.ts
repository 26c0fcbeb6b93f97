import { type Bytes, isSameBytes } from '@/lib/formats/bytes'
import { thumbprint } from '@/lib/formats/jose/jwk'
import type { Signer } from '@/lib/formats/signer'
import { addSeconds, DAY, startOfDay } from '@/lib/formats/time'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { createSelfSignedCertificate, issueCertificate } from '@/lib/formats/x509/issue-certificate'
import { nameAttribute } from '@/lib/formats/x509/name'
import { OID } from '@/lib/formats/x509/oids'
import { config } from '@/lib/platform/config'
import { database, transaction } from '@/lib/platform/database/client'
import { ensureKey, findKey, forgetKey, requireKey } from '@/lib/platform/keys/key-ring'
import { certifiedKey, signingKey } from '@/lib/platform/keys/signing-key'
import { addTrustAnchors, trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { TRUST_LISTS, type TrustList } from '@/lib/protocol/trust-lists'

const ROOT_LIFETIME = 15 * 365 * DAY

/** More than a certificate's life, so that none outlives the root that it was issued under. */
const RENEW_ROOT_BEFORE = 2 * 365 * DAY

/** With the signer's own certificate, the longest chain that a wallet reads. */
const MAX_LINKS = 5

const NAMES: Record<TrustList, string> = {
  issuers: 'Issuer',
  'wallet-providers': 'Wallet Provider',
  'relying-parties': 'Relying Party',
  registrars: 'Registrar',
  pseudonyms: 'Pseudonym',
}

/** A key that certifies itself. A CA has a `list`. */
export type Root = { purpose: string; title: string; list?: TrustList }

const caOf = (list: TrustList): Root => ({ purpose: `registry/${list}-ca`, title: `${NAMES[list]} CA`, list })

const LIST_SIGNER: Root = { purpose: 'registry/trusted-lists', title: 'Trusted List Signer' }

export const ROOTS: Root[] = [...TRUST_LISTS.map(caOf), LIST_SIGNER]

/** `links` lead from this CA to the ones that it replaced: each certifies a CA's key under its predecessor's. */
export type Authority = { version: number; certificate: Bytes; links: Bytes[]; signer: Signer }

/** Certificates start the day before they are made: credentials date from midnight, and clocks differ. */
export const backdated = (now: Date): Date => addSeconds(startOfDay(now), -DAY)

/** This installation's CA for a list. It is made on first use and put on the list then, and only then. */
export const authorityFor = (list: TrustList, now: Date): Promise<Authority> => selfCertified(caOf(list), now)

/** One that may have been replaced since, for as long as its certificate lasts. */
export async function findAuthority(list: TrustList, version: number, now: Date): Promise<Authority | undefined> {
  const key = await findKey(caOf(list).purpose, version)
  return key?.certifiedUntil && key.certifiedUntil > now ? asAuthority(caOf(list), now, version) : undefined
}

/** Signs the trusted lists. It is on none of them: their readers pin it. */
export const listSigner = (now: Date): Promise<Authority> => selfCertified(LIST_SIGNER, now)

/**
 * What a reader of the lists should pin: the signer's certificate, and its successor's once that is prepared. Only
 * these columns are read, since a wallet's node may have no others.
 */
export async function listSignerCertificates(): Promise<Bytes[]> {
  const rows = await database('platform').platformKey.findMany({
    where: { purpose: LIST_SIGNER.purpose },
    select: { certificate: true, usedFrom: true },
    orderBy: { version: 'asc' },
  })
  return rows.slice(rows.findLastIndex(({ usedFrom }) => usedFrom)).flatMap(({ certificate }) => certificate ?? [])
}

async function selfCertified(root: Root, now: Date): Promise<Authority> {
  await ensureKey(root.purpose, 'signing')
  const { version, certificate } = await requireKey(root.purpose)
  if (!certificate) await certifyRoot(root, version, now)
  return asAuthority(root, now, version)
}

async function asAuthority({ purpose }: Root, now: Date, version: number): Promise<Authority> {
  const signer = await certifiedKey(purpose, now, version)
  return { version, certificate: signer.anchor, links: signer.chain.slice(1), signer }
}

/** Readers compare a driving licence's `issuing_country` with its authority's country as well as its signer's. */
function countryOf({ list }: Root, replaced: Bytes | undefined): string | undefined {
  if (replaced) return nameAttribute(parseCertificate(replaced).structure.tbsCertificate.subject, OID.country)
  return list === 'issuers' ? config().issuerCountry : undefined
}

/** Gives a version its first certificate, or one in place of `replaced`. Of two nodes that do so at once, one wins. */
export async function certifyRoot(root: Root, version: number, now: Date, replaced?: Bytes): Promise<void> {
  const { purpose, title, list } = root
  const signer = await signingKey(purpose, version)
  const content = {
    // Two installations that trust each other need names that differ.
    name: `Tessera ${title} ${thumbprint(signer.publicJwk).slice(0, 8)}`,
    country: countryOf(root, replaced),
    notBefore: backdated(now),
    notAfter: addSeconds(startOfDay(now), ROOT_LIFETIME),
    ca: list && {},
  }
  const certificate = await createSelfSignedCertificate({ ...content, signer })
  const issuer = list && (await findAuthority(list, version - 1, now))
  const links = issuer
    ? [await issueCertificate({ ...content, publicJwk: signer.publicJwk, issuer }), ...issuer.links].slice(0, MAX_LINKS)
    : []

  // A root that the operator has taken off its list stays off it.
  const isListed = list && (!replaced || (await trustAnchors(list)).some((anchor) => isSameBytes(anchor, replaced)))
  await transaction('platform', async (tx) => {
    const { count } = await tx.platformKey.updateMany({
      where: { purpose, version, certificate: replaced ?? null },
      data: { certificate, links, anchor: certificate, certifiedUntil: content.notAfter },
    })
    if (count === 1 && isListed) await addTrustAnchors(list, [certificate], tx)
  })
  forgetKey(purpose)
}

/** With the same key and name, so that the old certificate and the new vouch for the same. */
export async function renewAuthorities(now: Date): Promise<void> {
  for (const root of TRUST_LISTS.map(caOf)) {
    const key = await findKey(root.purpose)
    if (key?.certifiedUntil && key.certifiedUntil < addSeconds(now, RENEW_ROOT_BEFORE)) {
      await certifyRoot(root, key.version, now, key.certificate)
    }
  }
}
