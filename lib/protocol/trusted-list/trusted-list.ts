import type { Bytes } from '@/lib/formats/bytes'
import type { TrustList } from '../trust-lists'

// Lists of trusted entities: ETSI TS 119 602, in its JSON form.

export const TRUSTED_LIST = 'trustlist+jwt'

/** An anchor, and why it counts: the list's operator added it, or it is on lists that they follow, or both. */
export type SourcedAnchor = { certificate: Bytes; isOwn: boolean; lists: string[] }

export type TrustedList = { sequence: number; issuedAt: Date; nextUpdate: Date; anchors: SourcedAnchor[] }

type Kind = { listType: string; serviceType: string }

const etsi = (list: string, service: string): Kind => ({
  listType: `http://uri.etsi.org/19602/LoTEType/${list}`,
  serviceType: `http://uri.etsi.org/19602/SvcType/${service}/Issuance`,
})

/** The kinds of list that may fill each of ours. We publish ours as the first. */
export const KINDS: Record<TrustList, [Kind, ...Kind[]]> = {
  issuers: [
    etsi('EUPIDProvidersList', 'PID'),
    etsi('EUPubEAAProvidersList', 'PubEAA'),
    etsi('EUEAAProvidersList', 'EAA'),
    {
      listType: 'http://trust.ec.europa.eu/lists/mDL/mDLProvidersListType',
      serviceType: 'http://trust.ec.europa.eu/lists/mDL/SvcType/Issuance',
    },
  ],
  'wallet-providers': [etsi('EUWalletProvidersList', 'WalletSolution')],
  'relying-parties': [etsi('EUWRPACProvidersList', 'WRPAC')],
  registrars: [etsi('EUWRPRCProvidersList', 'WRPRC')],
  pseudonyms: [
    { listType: 'urn:tessera:list:pseudonym-authorities:1', serviceType: 'urn:tessera:service:pseudonyms:1' },
  ],
}

/** `trust` is the base of what a registry publishes. */
export const trustedListUri = (trust: string, list: TrustList): string => `${trust}/${list}.jwt`

/** A CRL speaks for one CA, so each version of it has its own. */
export const accessCrlName = (caVersion: number): string => `relying-parties${caVersion > 1 ? `.${caVersion}` : ''}.crl`

export const accessCrlUri = (trust: string, caVersion = 1): string => `${trust}/${accessCrlName(caVersion)}`

/** The anchors on any of the lists that `uris` name. `ownUri` is that of the list which holds all `anchors`. */
export const anchorsOn = (uris: string[], anchors: SourcedAnchor[], ownUri: string): Bytes[] =>
  anchors
    .filter(({ lists }) => [ownUri, ...lists].some((uri) => uris.includes(uri)))
    .map(({ certificate }) => certificate)
