import { type IssuerMetadata, issuesLinkableCards, typeOf } from '@/lib/protocol/openid4vci/issuer-metadata'
import { isPidType } from '@/lib/protocol/openid4vci/pid'
import type { CardLook, Localised } from '../cards/card-view'
import { requireActivated } from '../lifecycle/standing'
import type { Wallet } from '../wallet'
import { fetchIssuerMetadata } from './discover-issuer'
import { labelsOf, lookOf } from './display'
import type { PreAuthorized } from './pending-issuance'

/** A card that can be added. */
export type CatalogueItem = CardLook & {
  id: string
  isPid: boolean
  /** Its issuer gives no single-use copies. */
  isLinkable: boolean
  attributeLabels: Localised[]
  issuer: string
  configurationIds: string[]
  /** The one that the offer names, where the issuer has several. */
  authorizationServer?: string
  issuerState?: string
  preAuthorized?: PreAuthorized
  /** The card that it is the update of. */
  replacesCardId?: string
  /** Set when nothing vouches for the issuer, so that its name and look prove nothing. */
  unverifiedHost?: string
}

/** An issuer's PID is one card, in each format once; every other configuration is a card of its own. */
export function itemsOf(metadata: IssuerMetadata, ids: string[]): CatalogueItem[] {
  const items = new Map<string, CatalogueItem>()
  const pidFormats = new Set<string>()
  const issuer = metadata.credential_issuer

  for (const [configurationId, configuration] of Object.entries(metadata.credential_configurations_supported)) {
    if (!configuration || !ids.includes(configurationId)) continue
    const isPid = isPidType(typeOf(configuration))
    if (isPid && pidFormats.has(configuration.format)) continue
    if (isPid) pidFormats.add(configuration.format)

    const id = isPid ? `${issuer} PID` : `${issuer} configuration ${configurationId}`
    const attributeLabels = labelsOf(configuration).map(({ label }) => label)
    const item = items.get(id) ?? {
      ...lookOf(metadata, configuration),
      id,
      isPid,
      isLinkable: issuesLinkableCards(metadata),
      attributeLabels,
      issuer,
      configurationIds: [],
    }
    items.set(id, { ...item, configurationIds: [...item.configurationIds, configurationId] })
  }
  return [...items.values()]
}

export async function loadCatalogue(wallet: Wallet): Promise<CatalogueItem[]> {
  await requireActivated(wallet)
  const issuers = await Promise.all(wallet.settings.issuers.map((issuer) => fetchIssuerMetadata(wallet, issuer)))
  return issuers.flatMap((metadata) => {
    const open = Object.entries(metadata.credential_configurations_supported).filter(
      ([, entry]) => !entry?.offer_required,
    )
    return itemsOf(
      metadata,
      open.map(([id]) => id),
    )
  })
}
