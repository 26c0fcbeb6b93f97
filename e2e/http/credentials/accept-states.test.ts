import { describe, expect, test } from 'vitest'
import { activateNodeWallet } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { addSource } from '@/e2e/support/source'
import { daysFromNow, STATUS_INDEX } from '@/e2e/support/test-issuer'
import { ACCEPTABLE } from '@/lib/protocol/presentation/check-status'
import { FORMATS, queryIn, setUpParties } from '../verifier/harness'
import { checkedState, LIBRARY_QUERY, prove, takeOffer } from './wallets'

const server = sharedServer()
const [{ bank, lists, open }, library] = await Promise.all([setUpParties(server), addSource(server)])

const ended = { validUntil: daysFromNow(-0.5) }
const revoked = { status: lists.entry('good', STATUS_INDEX.revoked) }

describe.each(FORMATS)('in %s', (format) => {
  async function outcome(content, accept_states) {
    const exchange = await open(format, { accept_states })
    await exchange.answer({ content })
    const { status, credentials, error } = await exchange.read()
    return `${status}: ${credentials?.pid[0].status ?? error.code}`
  }

  test.each([
    ['issued', 'not_yet_valid', { validFrom: daysFromNow(1) }],
    ['expired', 'expired', ended],
    ['suspended', 'suspended', { status: lists.entry('good', STATUS_INDEX.suspended) }],
    ['revoked', 'revoked', revoked],
    ['unknown', 'status_unknown', { status: lists.entry('down', STATUS_INDEX.valid) }],
  ])('the state %s passes only where it is accepted, and is reported', async (state, code, content) => {
    expect(
      await outcome(
        content,
        ACCEPTABLE.filter((other) => other !== state),
      ),
    ).toBe(`failed: ${code}`)
    expect(await outcome(content, [state])).toBe(`verified: ${state}`)
  })

  test('accepting expired does not let in what is revoked as well', async () => {
    expect(await outcome({ ...ended, ...revoked }, ['expired'])).toBe('failed: revoked')
  })
})

test('a state that does not exist cannot be accepted', async () => {
  const response = await bank.post({ dcql_query: queryIn('mso_mdoc'), accept_states: ['lost'] })
  expect(await response.json()).toMatchObject({ status: 400, detail: expect.stringContaining('accept_states') })
})

test('our wallet presents a card in any state, and tells that state beforehand', async () => {
  const wallet = await activateNodeWallet(server.url)
  const offer = await library.offer({ valid_from: daysFromNow(1).toISOString() })
  const card = await takeOffer(wallet, offer)
  expect(await prove(wallet, bank, [LIBRARY_QUERY])).toMatchObject({
    shown: ['issued'],
    error: { code: 'not_yet_valid' },
  })

  for (const state of ['suspended', 'revoked']) {
    await library.event({ subject: offer.subject, event: state })
    await checkedState(wallet, card)
    // The verifier may keep a list for its ttl, and each try uses up a copy.
    await expect
      .poll(() => prove(wallet, bank, [LIBRARY_QUERY], { accept_states: ['issued', state] }), {
        interval: 600,
        timeout: 30_000,
      })
      .toMatchObject({ shown: [state], credentials: { card: [{ status: state }] } })
  }
})
