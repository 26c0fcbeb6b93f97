import { calculateJwkThumbprint } from 'jose'
import { beforeAll, describe, expect, test } from 'vitest'
import { activatedClient } from '../../support/backend-client'
import { activationGrant, PASSWORD, portalClient, signIn, signUp } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { addPasskey, atOnce, copyOf, isSignedIn, newAccount, setFactorAge, subjectsTo } from '../portal/accounts'
import { newCase, standingOf, statusesOf, tablesNaming, walletInUse } from './wallets'

const server = sharedServer()

const column = async (query, ...values) => (await server.sql(query, values)).flatMap(Object.values)

describe('a purge', () => {
  let account
  let wallets
  let browsers
  let traces
  let auditId
  let foundBefore
  let subjects

  /** Every kind of row that a person can cause. */
  async function liveAFullLife() {
    const { email, browser } = account
    const stranger = portalClient(server.url)
    const passkey = await addPasskey(server, browser)
    wallets = await atOnce(3, () => walletInUse(server, account))
    const support = await newAccount(server, { role: 'support' })
    await support.browser.must('staff-revoke-wallet', {
      id: wallets[0].instanceId,
      reason: 'security',
      case_reference: newCase(),
    })
    // That has ended the account's sessions.
    account.browser = await signIn(account)
    await activationGrant(server.url, account)
    await wallets[1].withWrongPin('issuer-keys', {})
    await stranger.must('request-reset', { email })
    await stranger.must('sign-up', { email, password: PASSWORD, consent: true })
    browsers = [copyOf(account.browser), await signIn(account)]
    return passkey
  }

  /** Counters name their subject by a keyed digest. This address's is the one that uses up both kinds of mail. */
  async function throttleSubject() {
    const stranger = portalClient(server.url)
    const rows = () =>
      column(
        "SELECT subject FROM platform_throttle WHERE count = 6 AND ends_at > now() + interval '20 minutes' GROUP BY subject HAVING count(*) = 2",
      )
    const before = await rows()
    await atOnce(5, () => stranger.act('request-reset', { email: account.email }))
    await atOnce(4, () => stranger.act('sign-up', { email: account.email, password: PASSWORD, consent: true }))
    return (await rows()).filter((subject) => !before.includes(subject))
  }

  beforeAll(async () => {
    account = await signUp(server.url)
    const passkey = await liveAFullLife()
    const [{ id, audit_id, password_hash }] = await server.sql('SELECT * FROM account WHERE email = $1', [
      account.email,
    ])
    auditId = audit_id
    traces = [
      ...[account.email, id, password_hash, passkey.credentialId],
      ...wallets.flatMap(({ instanceId, signerId, link }) => [
        instanceId,
        signerId,
        link.issuer_id,
        link.dpop_key.jwk.x,
      ]),
      ...(await Promise.all(wallets.map(({ device }) => calculateJwkThumbprint(device.jwk)))),
      ...(await column('SELECT id FROM account_factor WHERE account_id = $1', id)),
      ...(await column('SELECT id FROM account_session WHERE account_id = $1', id)),
      ...(await throttleSubject()),
    ]
    foundBefore = await tablesNaming(server, traces)
    await setFactorAge(server, { id }, 0)
    await account.browser.must('purge-account', { email: account.email })
    subjects = await subjectsTo(server, account.email)
  })

  test('leaves no trace in any table, where the same search found many before', async () => {
    expect(foundBefore).toEqual([
      'account',
      'account_event',
      'account_factor',
      'account_password_link',
      'account_recovery_code',
      'account_session',
      'account_sign_up',
      'platform_status_entry',
      'platform_throttle',
      'provider_activation_grant',
      'provider_holder',
      'provider_instance',
      'provider_issuer_link',
      'signer_account',
      'signer_seed',
    ])
    expect(await tablesNaming(server, traces)).toEqual([])
  })

  test('leaves audit entries under an id that maps to no one', async () => {
    expect(await tablesNaming(server, [auditId])).toEqual(['account_audit_entry'])
  })

  test('leaves every status entry set', async () => {
    expect(
      await statusesOf(
        server,
        wallets.flatMap(({ entries }) => entries),
      ),
    ).toEqual(Array(12).fill('revoked'))
  })

  test('makes the wallets unknown and ends every session, a copied cookie’s too', async () => {
    expect(await Promise.all(wallets.map(standingOf))).toEqual(Array(3).fill('unknown_instance'))
    expect(await Promise.all(browsers.map(isSignedIn))).toEqual([false, false])
  })

  test('sends one notice for all wallets', () => {
    expect(subjects.filter((subject) => /deleted/.test(subject))).toHaveLength(1)
    // That of the wallet which support revoked earlier.
    expect(subjects.filter((subject) => /revoked/.test(subject))).toHaveLength(1)
  })
})

test('a purge with another address typed is refused and revokes nothing', async () => {
  const account = await newAccount(server)
  const wallet = await activatedClient(server.url, { account })
  expect((await account.browser.act('purge-account', { email: 'other@example.test' })).code).toBe('wrong_email')
  expect(await standingOf(wallet)).toBe('ok')
})

test('staff cannot purge themselves out of the audit log', async () => {
  const { email, browser } = await newAccount(server, { role: 'support' })
  expect(await browser.act('purge-account', { email })).toMatchObject({ status: 409, code: 'staff_account' })
})
