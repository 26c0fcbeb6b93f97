import { inflateSync } from 'node:zlib'
import { decodeJwt } from 'jose'
import { succeeded } from '@/e2e/support/foreign/http'
import { openJws, readCopies } from '@/e2e/support/foreign/read-credentials'
import { PRE_AUTHORIZED } from '@/e2e/support/foreign-wallet'
import { LIBRARY_CARD } from '@/e2e/support/source'
import { cards } from '@/lib/wallet/cards/card'

export const BITS = { valid: 0, revoked: 1, suspended: 2 }

export const ANONYMOUS = { attestation: null, pop: null, dpopAttestation: null, form: { client_id: undefined } }

export const PLAIN_PROOF = { keyAttestation: null, proof: { claims: { iss: undefined } } }

export const offerIn = ({ offer_url }) => JSON.parse(new URL(offer_url).searchParams.get('credential_offer'))

export function codeOf(offer) {
  const { grants } = offerIn(offer)
  return grants.authorization_code?.issuer_state ?? grants[PRE_AUTHORIZED]['pre-authorized_code']
}

export const recordOf = async (server, id) => (await server.sql('SELECT * FROM issuer_record WHERE id = $1', [id]))[0]

export const pidRecordId = async ({ vault }) =>
  decodeJwt((await cards.list(vault)).find(({ isPid }) => isPid).seed.refreshToken).jti

/** The status entries of a new batch. */
export const entriesOf = async (wallet, id = LIBRARY_CARD, size = 2) =>
  (await readCopies((await wallet.batch(id, size)).credentials)).map(({ status }) => status)

/** Has a foreign wallet take up an offer and fetch one batch. */
export async function hold(wallet, offer, size = 2) {
  succeeded(await wallet.redeemOffer(codeOf(offer)))
  const [id] = offerIn(offer).credential_configuration_ids
  return Object.assign(wallet, { offer, entries: await entriesOf(wallet, id, size) })
}

/** Each entry's two bits as published now, with one fetch for each list. */
export async function publishedBits(entries) {
  const lists = new Map()
  for (const uri of new Set(entries.map((entry) => entry.uri))) {
    const { payload } = await openJws(await (await fetch(uri)).text())
    lists.set(uri, inflateSync(Buffer.from(payload.status_list.lst, 'base64url')))
  }
  return entries.map(({ uri, idx }) => (lists.get(uri)[idx >> 2] >> ((idx % 4) * 2)) & 3)
}

/** The one status that all the entries have; several if they differ. */
export const publishedAs = async (entries) =>
  [...new Set(await publishedBits(entries))].map((bits) => Object.keys(BITS)[bits]).join()

export const refusalOf = ({ status, body }) => ({ status, ...body })
