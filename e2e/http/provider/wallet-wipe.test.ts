import { beforeAll, describe, expect, test } from 'vitest'
import { signStatusListJwt } from '@/lib/formats/status-list/sign-status-list'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds, DAY } from '@/lib/formats/time'
import { checkProvider } from '@/lib/wallet/lifecycle/check-provider'
import { walletStanding } from '@/lib/wallet/lifecycle/standing'
import { listLog } from '@/lib/wallet/log/log'
import { unseal } from '@/lib/wallet/migration/envelope'
import { exportWallet } from '@/lib/wallet/migration/export-wallet'
import { instances, loadInstance } from '@/lib/wallet/provider/instance'
import { memoryVault } from '@/lib/wallet/testing/memory-vault'
import { activateNodeWallet } from '../../support/node-wallet'
import { sharedServer } from '../../support/shared-server'
import { newAccount } from '../portal/accounts'
import { answering, collectionsIn, neverSent, revokeAsLost, walletWithPid } from './node-wallets'

const server = sharedServer()
let account

beforeAll(async () => {
  account = await newAccount(server)
})

const newWallet = (owner = account) => activateNodeWallet(server.url, {}, owner)
const wipedFor = (reason) => ({ state: 'installed', revocation: { reason } })

async function expectNoWipe(wallet, block) {
  const before = new Map(wallet.vault.records)
  expect(await checkProvider(wallet)).toBe(block)
  expect(wallet.vault.records).toEqual(before)
}

describe('a revoked wallet', () => {
  test('deletes all but its log and the names of its cards, says why and is Installed again', async () => {
    const wallet = await walletWithPid(server, account)
    await revokeAsLost(server, account, wallet)
    await checkProvider(wallet)
    expect(collectionsIn(wallet)).toEqual(['former-cards', 'log', 'revocation'])
    expect(JSON.stringify([...wallet.vault.records])).not.toMatch(/Mustermann|eyJ/)
    const password = 'seven quiet harbour lights'
    const exported = await unseal(Buffer.from((await exportWallet(wallet, password))[0]), password)
    expect(exported.listOfCredentials).toMatchObject([{ issuerType: 'PIDProvider' }])
    expect(await walletStanding(wallet)).toMatchObject(wipedFor('lost'))
    expect((await listLog(wallet)).map(({ type }) => type)).toEqual(['revocation', 'issuance'])
  })

  test('wipes itself after a purge too', async () => {
    const leaver = await newAccount(server)
    const wallet = await newWallet(leaver)
    await leaver.browser.must('purge-account', { email: leaver.email })
    await checkProvider(wallet)
    expect(await walletStanding(wallet)).toMatchObject(wipedFor('purged'))
  })

  test('wipes itself on the signed list alone, when it cannot ask why', async () => {
    const wallet = await newWallet()
    await revokeAsLost(server, account, wallet)
    await checkProvider(answering(wallet, '/check-in', neverSent))
    expect(await walletStanding(wallet)).toMatchObject(wipedFor('unknown'))
  })

  test('is blocked but not wiped while the list cannot be had', async () => {
    const wallet = await newWallet()
    await revokeAsLost(server, account, wallet)
    await expectNoWipe(answering(wallet, (await loadInstance(wallet)).status.uri, neverSent), 'wallet_revoked')
  })
})

describe('a wallet that is not revoked keeps everything', () => {
  let wallet
  let instance

  beforeAll(async () => {
    wallet = await newWallet()
    instance = await loadInstance(wallet)
  })

  const refusing = (status, error) => async () => Response.json({ error, reason: 'lost' }, { status })

  test.each([
    ['a network fault', '', neverSent, undefined],
    ['an error page', '', async () => new Response('<h1>Bad gateway</h1>', { status: 502 }), undefined],
    ['a hotspot’s sign-in page', '', async () => new Response('<h1>Welcome</h1>'), undefined],
    ['the answer that it is unknown', '/check-in', refusing(404, 'unknown_instance'), 'unknown_instance'],
    ['an unsigned answer that it is revoked', '/check-in', refusing(403, 'instance_revoked'), 'wallet_revoked'],
  ])('on %s', (_, ending, answer, block) => expectNoWipe(answering(wallet, ending, answer), block))

  /** A copy of the wallet that is served a list with its bit set. It pins the list's CA unless told otherwise. */
  async function shownRevoked({ pinsCa = true, ...changes } = {}) {
    const [ca, now, { uri, idx }] = [await createTestCa(), new Date(), instance.status]
    const content = {
      uri,
      size: idx + 1,
      entries: [{ idx, value: 1 }],
      issuedAt: addSeconds(now, -2 * DAY),
      expiresAt: addSeconds(now, DAY),
      ttl: 1,
    }
    const list = await signStatusListJwt({ ...content, ...changes }, await ca.issueSigner())
    const providerAnchor = pinsCa ? Buffer.from(ca.anchor).toString('base64') : instance.providerAnchor
    const vault = memoryVault([instances.put({ ...instance, providerAnchor })])
    return answering({ ...wallet, vault }, uri, async () => new Response(list))
  }

  test.each([
    ['signed under another CA', { pinsCa: false }],
    ['that has expired', { expiresAt: addSeconds(new Date(), -DAY) }],
    ['made for another address', { uri: `${server.url}/provider/status/2` }],
  ])('on a list %s, where a sound one would wipe it', async (_, changes) => {
    await expectNoWipe(await shownRevoked(changes), undefined)
    const control = await shownRevoked()
    await checkProvider(control)
    expect((await walletStanding(control)).state).toBe('installed')
  })
})
