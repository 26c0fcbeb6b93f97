import { describe, expect, test } from 'vitest'
import { enterPin } from '@/e2e/support/node-wallet'
import { addRelyingParty, sdJwtQuery } from '@/e2e/support/relying-party'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource, DRIVING_LICENCE, MEMBER } from '@/e2e/support/source'
import { CONFIRMATION, PAYMENT } from '@/lib/protocol/openid4vp/transaction-data'
import { presetQuery } from '@/lib/protocol/verifier-api/presets'
import { listLog } from '@/lib/wallet/log/log'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { defaultSelection } from '@/lib/wallet/presentation/selection'
import { LIBRARY_QUERY, LICENCE_QUERY, takeOffer } from '../credentials/wallets'
import { intercepted, lastEntry, storedCard, walletWithPid } from './harness'

// The product's wallet against the product's verifier.

const server = sharedServer()
const [wallet, bank, source] = await Promise.all([walletWithPid(server), addRelyingParty(server), addSource(server)])
const { authorityKeyIds } = (await storedCard(wallet)).holdings[0]
const first = await takeOffer(wallet, await source.offer())
const second = await takeOffer(wallet, await source.offer({ claims: { ...MEMBER, member_number: '0815' } }))
await takeOffer(wallet, await source.offer({ credential_configuration_id: DRIVING_LICENCE }))

const [adult] = sdJwtQuery(['age_equal_or_over', '18']).credentials

async function answer(query, choice, more) {
  const { id, request_url } = await bank.ask(query, more)
  const watched = intercepted(wallet)
  const request = await openRequest(watched, request_url)
  await present(wallet, request, enterPin, { ...defaultSelection(request.view.needs), ...choice })
  const { status, credentials } = await bank.read(id)
  expect(status).toBe('verified')
  const claims = Object.entries(credentials).map(([name, list]) => [name, list.map(({ claims }) => claims)])
  return { ...request.view, claims: Object.fromEntries(claims), calls: watched.calls }
}

test.each(['age_over_18', 'identification'])('the ready-made query %s leaves nothing to choose', async (preset) => {
  const { needs } = await answer(presetQuery(preset))
  expect(needs).toMatchObject([{ required: true, options: [[{ shares: [{ state: 'valid' }] }]] }])
})

describe('the verifier gets', () => {
  const query = {
    credentials: [LICENCE_QUERY, adult, { ...LIBRARY_QUERY, multiple: true }],
    credential_sets: [{ options: [['licence'], ['pid']] }, { options: [['card']], required: false }],
  }

  test('the least by default', async () => {
    expect((await answer(query)).claims).toEqual({ pid: [{ age_equal_or_over: { 18: true } }] })
  })

  test('what the person chose instead, and the log says so', async () => {
    const { claims } = await answer(query, { options: [1, 0], cards: new Map([['card', [first.id, second.id]]]) })
    expect(claims).toEqual({
      licence: [{ 'org.iso.18013.5.1': { birth_date: '1964-08-12' } }],
      card: [{ member_number: '0815' }, { member_number: '4711' }],
    })
    const names = (await lastEntry(wallet)).presented.map(({ name }) => name.en)
    expect(names).toEqual(['Driving licence', 'Library card', 'Library card'])
  })

  test('nothing from a selection that leaves out a required card', async () => {
    const { id, request_url } = await bank.ask(query)
    const selection = { options: [undefined, 0], cards: new Map() }
    await expect(present(wallet, await openRequest(wallet, request_url), enterPin, selection)).rejects.toThrow('chosen')
    expect((await bank.read(id)).status).toBe('pending')
  })

  test('the card with the value and authority that it names', async () => {
    const trusted_authorities = [{ type: 'aki', values: authorityKeyIds }]
    const card = { ...LIBRARY_QUERY, trusted_authorities, claims: [{ path: ['member_number'], values: ['4711'] }] }
    expect((await answer({ credentials: [card] })).claims).toEqual({ card: [{ member_number: '4711' }] })
  })
})

test('transactions are signed in either format, each by one card, and logged without their content', async () => {
  const transaction_data = [
    { type: PAYMENT, credential_ids: ['card', 'licence'], payee: 'Vans Ltd', amount: '49.90', currency: 'EUR' },
    { type: CONFIRMATION, credential_ids: ['licence'], title: 'Hire', details: [{ label: 'Van', value: 'K-XY 12' }] },
  ]
  const query = { credentials: [adult, LIBRARY_QUERY, LICENCE_QUERY] }
  const { transactions } = await answer(query, {}, { transaction_data })
  expect(transactions.map(({ content }) => content)).toEqual(transaction_data)
  expect(await lastEntry(wallet)).toMatchObject({ outcome: 'completed', transactions: ['payment', 'confirmation'] })
  expect(JSON.stringify(await listLog(wallet))).not.toMatch(/Vans Ltd|49\.90|K-XY 12|"Hire"/)
})

test('a request is fetched by POST where the verifier offers it', async () => {
  const { calls } = await answer({ credentials: [adult] }, {}, { request_uri_method: 'post' })
  expect(calls.filter(({ body }) => body?.has?.('wallet_nonce'))).toHaveLength(1)
})
