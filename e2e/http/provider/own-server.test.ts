import { once } from 'node:events'
import { SMTPServer } from 'smtp-server'
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest'
import { closeDatabase } from '@/lib/platform/database/client'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { dashboard } from '@/lib/provider/staff/staff-views'
import { activatedClient } from '../../support/backend-client'
import { newEmail, PASSWORD, portalClient } from '../../support/portal-client'
import { startServer } from '../../support/server'
import { atOnce, bareAccount, eventually, newAccount, newNetwork } from '../portal/accounts'

// What the shared server cannot show: totals, a crash, SMTP and the default rate limits.

let server
let smtpPort

beforeAll(async () => {
  smtpPort = await freePort()
  server = await startServer({ env: { TESSERA_SMTP_URL: `smtp://127.0.0.1:${smtpPort}` } })
})

afterAll(() => server?.stop())

async function startSmtp() {
  const received = []
  const smtp = new SMTPServer({
    disabledCommands: ['AUTH', 'STARTTLS'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, done) {
      received.push({ to: envelope.rcptTo[0].address, text: Buffer.concat(await stream.toArray()).toString() })
      done()
    },
  })
  await once(smtp.listen(smtpPort, '127.0.0.1'), 'listening')
  onTestFinished(() => new Promise((resolve) => smtp.close(resolve)))
  return received
}

test('a mail waits, sealed, through a dead SMTP server and a crash, and its row goes once it is sent', async () => {
  const email = newEmail()
  const outbox = () => server.sql('SELECT * FROM platform_mail')
  await portalClient(server.url).must('sign-up', { email, password: PASSWORD, consent: true })
  await eventually(() => expect(server.output()).toContain('mail not sent'))
  await server.restart({ signal: 'SIGKILL' })
  expect(await outbox()).toHaveLength(1)
  expect(JSON.stringify(await outbox()) + server.output()).not.toContain(email)

  const received = await startSmtp()
  await server.sql('UPDATE platform_mail SET due_at = now()')
  await eventually(async () => expect(await outbox()).toEqual([]))
  expect(received).toEqual([{ to: email, text: expect.stringMatching(/Subject: Your Tessera code is \d{6}/) }])
})

test('there is no on-screen mailbox beside an SMTP server', async () => {
  for (const path of ['/mailbox', '/mailbox/messages']) expect((await fetch(server.url + path)).status).toBe(404)
})

test('the dashboard counts activations, revocations and PIN locks by day, also those of purged accounts', async () => {
  const [account, leaver] = [await newAccount(server), await newAccount(server)]
  const support = await newAccount(server, { role: 'support' })
  const [locked, removed] = await atOnce(2, () => activatedClient(server.url, { account }))
  const barred = await activatedClient(server.url, { account: support })
  await activatedClient(server.url, { account: leaver })
  await atOnce(5, () => locked.withWrongPin('issuer-keys', {}))
  await removed.asDevice('removal', {})
  await support.browser.must('staff-revoke-wallet', { id: barred.instanceId, reason: 'death', case_reference: 'T-1' })
  await leaver.browser.must('purge-account', { email: leaver.email })

  vi.stubEnv('DATABASE_URL', server.databaseUrl)
  const { days, ...totals } = await dashboard(new Date()).finally(closeDatabase)
  const sum = (kind) => days.slice(-2).reduce((total, day) => total + day[kind], 0)
  expect(days).toHaveLength(30)
  expect(['activations', 'revocations', 'pinLocks'].map(sum)).toEqual([4, 2, 1])
  expect(totals).toEqual({ walletsInUse: 1, walletsBlocked: 0, accountsBarred: 1 })
})

test('a network gets a hundred costly requests, whatever it claims to forward, and a known browser and resets go on', async () => {
  const [owner, { email }] = [await newAccount(server), await bareAccount(server)]
  await server.sql('DELETE FROM platform_throttle')
  const ask = (name, input) => portalClient(server.url, newNetwork()).act(name, input)
  await atOnce(100, () => ask('sign-in', { email, password: 'wrong' }))
  expect((await ask('request-reset', { email: owner.email })).status).toBe(200)
  expect((await ask('sign-up', { email: newEmail(), password: PASSWORD, consent: true })).code).toBe(
    'too_many_attempts',
  )
  expect((await ask('sign-in', { email: owner.email, password: PASSWORD })).code).toBe('too_many_attempts')
  expect((await owner.browser.act('sign-in', { email: owner.email, password: PASSWORD })).status).toBe(200)
})
