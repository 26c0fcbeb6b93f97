import { beforeAll, describe, expect, test } from 'vitest'
import { activatedClient, backendClient } from '../../support/backend-client'
import { activationGrant, mailTo, signIn } from '../../support/portal-client'
import { sharedServer } from '../../support/shared-server'
import { actFreshly, atOnce, eventsOf, isSignedIn, newAccount, subjectsTo } from '../portal/accounts'
import { newCase, rowOf, standingOf, statusesOf, tablesNaming, toSign, walletInUse } from './wallets'

const server = sharedServer()

const revoke = (account, { instanceId: id }, reason) => account.browser.act('revoke-wallet', { id, reason })
const activateWith = (grant) =>
  backendClient(server.url).withPin('instances', { unlock_method: 'passphrase', ...grant })

describe('a revocation by the holder', () => {
  let account
  let wallet
  let other
  let laptop

  beforeAll(async () => {
    account = await newAccount(server)
    laptop = await signIn(account)
    wallet = await walletInUse(server, account)
    other = await walletInUse(server, account)
    await atOnce(2, () => account.browser.must('revoke-wallet', { id: wallet.instanceId, reason: 'user_request' }))
  })

  test('deletes the key tag', async () => {
    expect(await rowOf(server, wallet)).toMatchObject({ key_tag: null, revocation_reason: 'user_request' })
  })

  test('destroys the signer’s account, its seeds and the keys for issuers', async () => {
    const traces = ({ signerId, link }) => tablesNaming(server, [signerId, link.issuer_id])
    expect(await traces(other)).toEqual([
      'platform_status_entry',
      'provider_issuer_link',
      'signer_account',
      'signer_seed',
    ])
    expect(await traces(wallet)).toEqual([])
  })

  test('ends the PIN session in progress, and refuses the PIN and the device key', async () => {
    const refusal = { status: 403, error: 'instance_revoked', reason: 'user_request' }
    expect(await wallet.inSession(...toSign(wallet.batch.keys[0]))).toMatchObject(refusal)
    expect(await wallet.withPin(...toSign(wallet.batch.keys[0]))).toMatchObject(refusal)
    expect(await wallet.asDevice('attestations', { issuer_id: wallet.link.issuer_id })).toMatchObject(refusal)
    expect(await wallet.withPin('signer/accounts', {})).toMatchObject(refusal)
  })

  test('sets the status entries of the instance and of all its attestations', async () => {
    expect(await statusesOf(server, wallet.entries)).toEqual(Array(4).fill('revoked'))
  })

  test('sends one notice, also when asked for twice', async () => {
    expect((await subjectsTo(server, account.email)).filter((subject) => /revoked/.test(subject))).toHaveLength(1)
  })

  test('leaves the other wallet and the other sessions', async () => {
    expect(await statusesOf(server, other.entries)).toEqual(Array(4).fill('valid'))
    expect((await other.inSession(...toSign(other.batch.keys[0]))).status).toBe(200)
    expect(await isSignedIn(laptop)).toBe(true)
  })
})

describe('a reported loss', () => {
  test('ends the other sessions and the grants that were not yet used', async () => {
    const account = await newAccount(server)
    const phone = { browser: await signIn(account) }
    const wallet = await activatedClient(server.url, { account: phone })
    const grant = await activationGrant(server.url, phone)
    await revoke(account, wallet, 'lost')

    expect([await isSignedIn(account.browser), await isSignedIn(phone.browser)]).toEqual([true, false])
    expect((await activateWith(grant)).error).toBe('invalid_grant')
    expect((await mailTo(server.url, account.email, /revoked/)).text).toContain('lost or stolen')
  })

  test('ends the other sessions also when the thief has removed the wallet first', async () => {
    const account = await newAccount(server)
    const [phone, wallet] = [await signIn(account), await activatedClient(server.url, { account })]
    await wallet.asDevice('removal', {})
    expect((await revoke(account, wallet, 'lost')).status).toBe(200)
    expect(await isSignedIn(phone)).toBe(false)
  })
})

describe('a revocation by staff', () => {
  let support
  let admin

  beforeAll(async () => {
    support = await newAccount(server, { role: 'support' })
    admin = await newAccount(server, { role: 'admin' })
  })

  const staffRevoke = ({ instanceId: id }, reason, case_reference = newCase()) =>
    actFreshly(server, support, 'staff-revoke-wallet', { id, reason, case_reference })

  async function personWithTwoWallets() {
    const account = await newAccount(server)
    return { account, wallets: await atOnce(2, () => activatedClient(server.url, { account })) }
  }

  test.each(['security', 'user_request'])('for %s ends that wallet only, once, and bars nothing', async (reason) => {
    const { account, wallets } = await personWithTwoWallets()
    expect(await staffRevoke(wallets[0], reason, 'T-1')).toEqual({ status: 200, revoked: 1 })
    expect(await rowOf(server, wallets[0])).toMatchObject({ revocation_reason: reason, case_reference: 'T-1' })
    expect(await Promise.all(wallets.map(standingOf))).toEqual(['instance_revoked', 'ok'])
    expect((await staffRevoke(wallets[0], reason)).code).toBe('already_revoked')
    expect(await isSignedIn(account.browser)).toBe(false)
    account.browser = await signIn(account)
    expect((await activateWith(await activationGrant(server.url, account))).status).toBe(201)
  })

  test.each(['death', 'order'])('for %s ends every wallet and bars new ones until it is lifted', async (reason) => {
    const { account, wallets } = await personWithTwoWallets()
    const earlierGrant = await activationGrant(server.url, account)
    expect(await staffRevoke(wallets[0], reason)).toEqual({ status: 200, revoked: 2 })
    expect(await Promise.all(wallets.map(standingOf))).toEqual(['instance_revoked', 'instance_revoked'])
    account.browser = await signIn(account)
    const linking = await account.browser.act('link-wallet', { code_challenge: 'A'.repeat(43), consent: true })
    expect(linking).toMatchObject({ status: 403, code: 'activation_barred' })
    expect(await activateWith(earlierGrant)).toMatchObject({ status: 400, error: 'invalid_grant' })

    const lift = () => actFreshly(server, admin, 'lift-bar', { account_id: account.id, case_reference: newCase() })
    expect([(await lift()).status, (await lift()).code]).toEqual([200, 'not_barred'])
    expect((await activateWith(await activationGrant(server.url, account))).status).toBe(201)
    expect(await standingOf(wallets[0])).toBe('instance_revoked')
    expect(await eventsOf(server, account)).toEqual(expect.arrayContaining(['activations_barred', 'bar_lifted']))
  })

  test('leaves a bar that also stops a grant which slipped past it', async () => {
    const account = await newAccount(server)
    const grant = await activationGrant(server.url, account)
    await server.sql("UPDATE provider_holder SET barred_at = now(), bar_reason = 'order' WHERE account_id = $1", [
      account.id,
    ])
    expect(await activateWith(grant)).toMatchObject({ status: 403, error: 'activation_barred' })
  })

  test.each([
    ['no case reference', 'security', '', 'case_reference'],
    ['a name for a case reference', 'security', 'Erika Mustermann', 'case_reference'],
    ['a reason that is not the staff’s to give', 'lost', 'T-1', 'reason'],
  ])('with %s is refused', async (_, reason, caseReference, field) => {
    const wallet = await activatedClient(server.url, { account: admin })
    expect(await staffRevoke(wallet, reason, caseReference)).toMatchObject({ code: 'invalid_request', field })
    expect(await standingOf(wallet)).toBe('ok')
  })
})
