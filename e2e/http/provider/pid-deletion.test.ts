import { beforeAll, describe, expect, test, vi } from 'vitest'
import { cards, copies } from '@/lib/wallet/cards/card'
import { checkCards } from '@/lib/wallet/lifecycle/check-cards'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { deletePid, finishDeletion } from '@/lib/wallet/lifecycle/delete-pid'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { listLog } from '@/lib/wallet/log/log'
import { changePin } from '@/lib/wallet/pin/change-pin'
import { setNewPin } from '@/lib/wallet/pin/set-new-pin'
import { pinTriesLeft } from '@/lib/wallet/pin/tries-left'
import { loadInstance } from '@/lib/wallet/provider/instance'
import { memoryVault } from '@/lib/wallet/testing/memory-vault'
import { WalletError } from '@/lib/wallet/wallet-error'
import { activatedClient, newKey } from '../../support/backend-client'
import { activateNodeWallet, addPid, enterPin, PIN } from '../../support/node-wallet'
import { sharedServer } from '../../support/shared-server'
import { eventually, newAccount } from '../portal/accounts'
import { answering, answerLost, cardsIn, collectionsIn, neverSent, walletWithPid } from './node-wallets'
import { statusesOf, tablesNaming, toSign, walletInUse } from './wallets'

const server = sharedServer()
const OTHER_PIN = '730519'
let account

beforeAll(async () => {
  account = await newAccount(server)
})

const newWallet = () => activateNodeWallet(server.url, {}, account)

async function hasSignerAccount(wallet) {
  const { instanceId } = await loadInstance(wallet)
  return (await server.sql('SELECT 1 FROM signer_account WHERE instance_id = $1', [instanceId])).length === 1
}

const DELETED = { state: 'operational', task: 'set_pin' }

describe('in the wallet, a deletion', () => {
  test('leaves the device key, the instance and the log, and has the issuer revoke the PID', async () => {
    const wallet = await walletWithPid(server, account)
    const { pinSalt, ...instance } = await loadInstance(wallet)
    const backup = { ...wallet, vault: memoryVault((await cardsIn(wallet)).map(cards.put)) }
    await deletePid(wallet)

    expect(collectionsIn(wallet)).toEqual(['instance', 'log'])
    expect(await loadInstance(wallet)).toEqual(instance)
    expect((await listLog(wallet)).map(({ type }) => type)).toEqual(['deletion', 'issuance'])
    expect([await checkProvider(wallet), await walletStanding(wallet)]).toEqual([undefined, DELETED])
    await eventually(async () => {
      await checkCards(backup, { force: true })
      expect(await cardsIn(backup)).toMatchObject([{ revokedAt: expect.any(String) }])
    })
  })

  test('works from a locked PIN, and is followed by a new PIN and a new PID', async () => {
    const wallet = await walletWithPid(server, account)
    await expect(changePin(wallet, OTHER_PIN, async () => OTHER_PIN)).rejects.toMatchObject({ code: 'pin_locked' })
    await deletePid(wallet)
    await expect(setNewPin(wallet, '123456')).rejects.toMatchObject({ code: 'weak_pin' })
    await setNewPin(wallet, PIN)
    await addPid(wallet)
    await checkCards(wallet, { force: true })
    expect([await walletStanding(wallet), await pinTriesLeft(wallet)]).toEqual([{ state: 'valid' }, 3])
  })

  test('does nothing unless the holder confirms it', async () => {
    const wallet = await newWallet()
    const refusing = {
      ...wallet,
      fetch: vi.fn(fetch),
      confirmHolder: () => Promise.reject(new WalletError('cancelled')),
    }
    await expect(deletePid(refusing)).rejects.toMatchObject({ code: 'cancelled' })
    await finishDeletion(refusing)
    expect(refusing.fetch).not.toHaveBeenCalled()
    expect(await walletStanding(wallet)).toEqual({ state: 'operational' })
  })

  const fullDisk = (wallet) => ({
    ...wallet,
    vault: { ...wallet.vault, keepOnly: () => Promise.reject(new WalletError('storage_failed')) },
  })

  test.each([
    ['before it has a session', (wallet) => answering(wallet, '/session', neverSent), 'offline', true],
    ['after it has a session', (wallet) => answering(wallet, '/session', answerLost), 'offline', true],
    ['before the signer is asked', (wallet) => answering(wallet, '/account-deletion', neverSent), 'offline', true],
    ['after the signer has acted', (wallet) => answering(wallet, '/account-deletion', answerLost), 'offline', false],
    ['while deleting its own data', fullDisk, 'storage_failed', false],
  ])('interrupted %s still has the local data, and resumes', async (_, interrupt, code, signerRemains) => {
    const wallet = await newWallet()
    await wallet.vault.write(copies.put({ id: 'copy', credential: 'credential', handle: 'handle' }))
    await expect(deletePid(interrupt(wallet))).rejects.toMatchObject({ code })
    expect([await hasSignerAccount(wallet), collectionsIn(wallet)]).toEqual([
      signerRemains,
      ['copies', 'instance', 'pin'],
    ])
    expect((await walletStanding(wallet)).task).toBe('finish_deletion')
    await expect(changePin(wallet, OTHER_PIN, enterPin)).rejects.toMatchObject({ code: 'no_pin' })

    await finishDeletion(wallet)
    expect([await hasSignerAccount(wallet), collectionsIn(wallet)]).toEqual([false, ['instance']])
    expect(await walletStanding(wallet)).toEqual(DELETED)
  })

  test.each([
    ['was never sent', neverSent],
    ['got no answer', answerLost],
  ])('can be given another PIN when the first %s', async (_, interrupt) => {
    const wallet = await newWallet()
    await deletePid(wallet)
    await expect(setNewPin(answering(wallet, '/signer/accounts', interrupt), OTHER_PIN)).rejects.toMatchObject({
      code: 'offline',
    })
    await setNewPin(wallet, PIN)
    const askPin = vi.fn(enterPin)
    await changePin(wallet, OTHER_PIN, askPin)
    expect(askPin).toHaveBeenCalledOnce()
  })
})

describe('at the signer, a deletion', () => {
  test('removes the account and sets the key attestations’ entries, but not the wallet’s own', async () => {
    const client = await walletInUse(server, account)
    expect((await client.asDevice('signer/account-deletion', {})).status).toBe(200)
    expect(await tablesNaming(server, [client.signerId, client.link.issuer_id])).toEqual([])
    expect(await statusesOf(server, client.keyEntries)).toEqual(['revoked', 'revoked'])
    expect(await statusesOf(server, client.ownEntries)).toEqual(['valid', 'valid'])
    expect((await client.inSession(...toSign(client.link.dpop_key))).error).toBe('session_expired')
    expect((await client.withPin(...toSign(client.link.dpop_key))).error).toBe('unknown_account')
  })

  test('lets no old handle open under the next account, even with the same PIN key', async () => {
    const client = await walletInUse(server, account)
    await client.asDevice('signer/account-deletion', {})
    expect((await client.withPin('signer/accounts', {})).status).toBe(201)
    for (const key of [client.batch.keys[0], client.link.dpop_key, client.link.attestation_key]) {
      expect(await client.withPin(...toSign(key))).toMatchObject({
        error: 'invalid_handle',
        error_description: 'A key handle is not one of this account.',
      })
    }
    expect((await client.asDevice('attestations', { issuer_id: client.link.issuer_id })).error).toBe(
      'unknown_issuer_id',
    )
  })

  test('needs this wallet’s device key, and is the only way to a new PIN without the old one', async () => {
    const client = await activatedClient(server.url, { account })
    expect((await client.asDevice('signer/account-deletion', {}, { device: newKey() })).error).toBe('invalid_proof')
    expect(await client.withWrongPin('signer/accounts', {})).toMatchObject({ status: 409, error: 'account_exists' })
    expect((await client.withPin('issuer-keys', {})).status).toBe(200)
  })
})
