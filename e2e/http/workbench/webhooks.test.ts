import { Webhook } from 'standardwebhooks'
import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { eventually } from '../portal/accounts'
import { newParty, pageOf, startReceiver } from './harness'

const server = sharedServer()
const receiver = await startReceiver()

const wordsOf = async (party) => (await pageOf(party, '/webhooks')).words
const callsTo = (path) => receiver.calls.filter(({ url }) => url === path)

test('a webhook is added, pinged, sent again and deleted, and its secret is never shown again', async () => {
  const party = await newParty(server)
  const { id, secret } = await party.must('add-webhook', { url: `${receiver.url}/first` })
  // With this answer a delivery is given up at once.
  receiver.status = 410
  const ping = await party.must('ping-webhook', { id })
  await eventually(async () => expect(await wordsOf(party)).toMatch(/ping Given up .*HTTP 410/))

  receiver.status = 200
  await party.must('resend-delivery', { id: ping.id })
  await eventually(async () => expect(await wordsOf(party)).toMatch(/ping Delivered .*HTTP 410.*HTTP 200/))
  const { body, headers } = callsTo('/first')[1]
  expect([new Webhook(secret).verify(body, headers).type, headers['webhook-id']]).toEqual(['ping', ping.id])
  expect((await pageOf(party, '/webhooks')).html).not.toContain(secret.replace('whsec_', ''))

  await party.must('delete-webhook', { id })
  expect(await wordsOf(party)).toContain('No webhooks yet')
})

test("an address that cannot be called is refused in the API's words", async () => {
  const party = await newParty(server)
  for (const url of ['', 'mailto:a@example.test', `${receiver.url}/${'x'.repeat(2000)}`]) {
    expect((await party.must('add-webhook', { url })).problem.errors).toEqual([
      { field: 'url', message: expect.any(String) },
    ])
  }
  expect(await wordsOf(party)).toContain('No webhooks yet')
})

test("one Relying Party can neither see nor use another's webhook and deliveries", async () => {
  const [party, other] = await Promise.all([newParty(server), newParty(server)])
  await other.must('add-webhook', { url: `${receiver.url}/other` })
  const { id } = await party.must('add-webhook', { url: `${receiver.url}/private` })
  const ping = await party.must('ping-webhook', { id })
  await eventually(async () => expect(await wordsOf(party)).toContain('Delivered'))
  const before = await wordsOf(party)

  for (const [action, target] of Object.entries({
    'ping-webhook': id,
    'resend-delivery': ping.id,
    'delete-webhook': id,
  })) {
    expect((await other.act(action, { id: target })).code).toBe('not_found')
    expect((await party.act(action, { id: 'no id' })).code).toBe('not_found')
  }
  const { html } = await pageOf(other, '/webhooks')
  expect([id, ping.id, '/private'].filter((text) => html.includes(text))).toEqual([])
  expect(await wordsOf(party)).toBe(before)
})
