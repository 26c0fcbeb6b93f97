import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { mdocQuery, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource } from '@/e2e/support/source'
import { sha256Base64Url, toBase64Url } from '@/lib/formats/bytes'
import { encodeTransactionData, PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import { present } from '@/lib/wallet/presentation/present'
import { LIBRARY_QUERY, LICENCE_QUERY, takeOffer } from '../credentials/wallets'
import { lastEntry, refusal, walletWithPid } from './harness'
import { askAsClub } from './test-verifier'

const server = sharedServer()
const [wallet, source] = await Promise.all([walletWithPid(server), addSource(server)])
await takeOffer(wallet, await source.offer())

const payment = { type: PAYMENT, credential_ids: ['card'], payee: 'Chess Club', amount: '5', currency: 'EUR' }
const pay = (change) => encodeTransactionData({ ...payment, ...change })
const library = { credentials: [LIBRARY_QUERY] }
const unbound = { credentials: [{ ...LIBRARY_QUERY, require_cryptographic_holder_binding: false }] }

test('the string is signed as it came, and by one card only', async () => {
  const encoded = toBase64Url(JSON.stringify({ ...payment, credential_ids: ['card', 'again'] }, null, 2))
  const query = { credentials: [LIBRARY_QUERY, { ...LIBRARY_QUERY, id: 'again' }] }
  const asked = await askAsClub(wallet, { query, claims: { transaction_data: [encoded] } })
  await present(asked.wallet, await asked.open(), enterPin)
  const proofs = Object.values(asked.received[0].vp_token).map(([token]) => decodeJwt(token.split('~').at(-1)))
  expect(proofs.map((proof) => proof.transaction_data_hashes)).toEqual([[sha256Base64Url(encoded)], undefined])
})

test.each([
  ['an unknown type beside a known one', [pay(), pay({ type: 'other' })], library, 'unknown type'],
  ['an unknown member', [pay({ monthly: true })], library, 'monthly'],
  ['a number for an amount', [pay({ amount: 5 })], library, 'amount'],
  ['text that turns round', [pay({ payee: 'Club\u202e' })], library, 'payee'],
  ['no hash that the wallet has', [pay({ transaction_data_hashes_alg: ['sha3-256'] })], library, 'sha-256'],
  ['no JSON', ['*'], library, 'JSON'],
  ['an object for a string', [payment], library, 'strings'],
  ['an empty list', [], library, 'list'],
  ['an unknown credential', [pay({ credential_ids: ['other'] })], library, 'not the id'],
  ['no holder binding', [pay()], unbound, 'holder binding'],
  ['a PID as SD-JWT VC', [pay({ credential_ids: ['pid'] })], sdJwtQuery(['family_name']), 'PID'],
  ['a PID as mdoc', [pay({ credential_ids: ['pid'] })], mdocQuery('family_name'), 'PID'],
])('transaction data with %s is refused, and the verifier is told', async (_, transaction_data, query, words) => {
  const redirectUri = 'https://club.example/back'
  const acknowledge = () => Response.json({ redirect_uri: redirectUri })
  const asked = await askAsClub(wallet, { query, claims: { transaction_data }, acknowledge })
  await expect(asked.open()).rejects.toMatchObject({ ...refusal('invalid_transaction_data', words), redirectUri })
  expect(asked.received).toEqual([{ error: 'invalid_transaction_data', state: asked.claims.state }])
  expect(await lastEntry(wallet)).toMatchObject({ reason: 'invalid_transaction_data', presented: [] })
})

test('the verifier is not told that the card to sign with is missing', async () => {
  const query = {
    credentials: [LIBRARY_QUERY, LICENCE_QUERY],
    credential_sets: [{ options: [['card'], ['licence']] }],
  }
  const asked = await askAsClub(wallet, { query, claims: { transaction_data: [pay({ credential_ids: ['licence'] })] } })
  await expect(asked.open()).rejects.toMatchObject(refusal('card_cannot_confirm'))
  expect(asked.received).toEqual([])
})
