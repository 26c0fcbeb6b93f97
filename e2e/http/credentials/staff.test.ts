import { expect, test } from 'vitest'
import { setUpIssuer } from '@/e2e/support/foreign/set-up-issuer'
import { addSource, LIBRARY_CARD, MEMBER, newSubject } from '@/e2e/support/source'
import { actFreshly, newAccount } from '../portal/accounts'
import { hold, publishedAs } from './issuer'

const { server, newWallet } = setUpIssuer()
const library = await addSource(server)

const act = (staff, name, input) =>
  actFreshly(server, staff, name, { source_id: library.id, case_reference: 'T-7', ...input })
const auditOf = ({ auditId }) =>
  server.sql(
    "SELECT action, subject, details FROM account_audit_entry WHERE actor = $1 AND action <> 'signed_in' ORDER BY id",
    [auditId],
  )
const entry = (action, details) => ({ action, subject: null, details: { case_reference: 'T-7', ...details } })

test("staff do a source's work, and the log names the deed but not the person", async () => {
  const [staff, subject] = [await newAccount(server, { role: 'support' }), newSubject()]
  const offer = await act(staff, 'make-offer', {
    offer: { credential_configuration_id: LIBRARY_CARD, subject, deferred: true },
  })
  await act(staff, 'complete-offer', { id: offer.id, claims: MEMBER })
  const { entries } = await hold(await newWallet(), offer)
  await act(staff, 'report-event', { report: { subject, event: 'suspended' } })
  expect(await publishedAs(entries)).toBe('suspended')
  await act(staff, 'change-credential', { id: offer.id, change: 'unsuspend' })
  expect(await publishedAs(entries)).toBe('valid')

  expect(await auditOf(staff)).toEqual([
    entry('made_offer', { source: library.name, type: LIBRARY_CARD }),
    entry('completed_offer', { source: library.name }),
    entry('reported_event', { source: library.name, event: 'suspended', credentials: 1 }),
    entry('changed_credential', { type: 'library_card', change: 'unsuspend' }),
  ])
})

test('staff cannot bring back a revoked credential', async () => {
  const [staff, { id, subject }] = [await newAccount(server, { role: 'support' }), await library.offer()]
  await library.event({ subject, event: 'revoked' })
  expect(await act(staff, 'change-credential', { id, change: 'unsuspend' })).toMatchObject({
    status: 409,
    code: 'wrong_state',
  })
  expect(await auditOf(staff)).toEqual([])
})

test('an incident is audited with its time range', async () => {
  const admin = await newAccount(server, { role: 'admin' })
  const incident = { cause: 'key_compromise', from: '2001-01-01T00:00:00Z', until: '2001-01-02T00:00:00Z' }
  await act(admin, 'revoke-for-incident', incident)
  expect(await auditOf(admin)).toEqual([entry('revoked_for_incident', { ...incident, credentials: 0 })])
})
