import { describeIssues } from '@/lib/formats/parse'
import {
  type CredentialOffer,
  credentialOfferSchema,
  PRE_AUTHORIZED_CODE,
} from '@/lib/protocol/openid4vci/credential-offer'
import { describeRefusal, parseJson, send } from '../http'
import { requireActivated } from '../lifecycle/standing'
import { parseLink } from '../links/parse-link'
import { logFailure, newEntry } from '../log/log'
import type { Wallet } from '../wallet'
import { WalletError } from '../wallet-error'
import { type CatalogueItem, itemsOf } from './catalogue'
import { discoverIssuer } from './discover-issuer'

export async function openOffer(wallet: Wallet, link: string): Promise<CatalogueItem> {
  await requireActivated(wallet)
  try {
    return await describeOffer(wallet, link)
  } catch (error) {
    throw await logFailure(wallet, newEntry(wallet, { type: 'issuance' }), error)
  }
}

async function describeOffer(wallet: Wallet, link: string): Promise<CatalogueItem> {
  const { credential_issuer, credential_configuration_ids, grants = {} } = await readOffer(wallet, link)
  const preAuthorized = grants[PRE_AUTHORIZED_CODE]
  if (Object.keys(grants).length > 0 && !grants.authorization_code && !preAuthorized) {
    throw new WalletError('offer_not_supported', 'The offer has no grant that this wallet knows.')
  }
  const { metadata, isKnown } = await discoverIssuer(wallet, credential_issuer)
  const [item] = itemsOf(metadata, credential_configuration_ids)
  if (!item)
    throw new WalletError(
      'offer_not_supported',
      'The offer names no SD-JWT VC or mdoc that its issuer lists and this wallet can hold.',
    )
  return {
    ...item,
    unverifiedHost: isKnown ? undefined : new URL(credential_issuer).host,
    authorizationServer: (preAuthorized ?? grants.authorization_code)?.authorization_server,
    issuerState: grants.authorization_code?.issuer_state,
    preAuthorized: preAuthorized && { code: preAuthorized['pre-authorized_code'], txCode: preAuthorized.tx_code },
  }
}

async function readOffer(wallet: Wallet, link: string): Promise<CredentialOffer> {
  const { parameters } = parseLink(link)
  const uri = parameters.get('credential_offer_uri')
  let text = parameters.get('credential_offer')
  if ((uri === null) === (text === null)) {
    throw new WalletError('link_not_understood', 'An offer has either credential_offer or credential_offer_uri.')
  }
  if (uri !== null) {
    const answer = await send(wallet, 'issuer', uri)
    if (!answer.ok) throw new WalletError('offer_closed', describeRefusal(answer), { party: 'issuer' })
    text = answer.text
  }
  const offer = credentialOfferSchema.safeParse(parseJson(text ?? ''))
  if (!offer.success)
    throw new WalletError('link_not_understood', `The offer is malformed (${describeIssues(offer.error)}).`)
  return offer.data
}
