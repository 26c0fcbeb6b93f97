import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { test as base, expect } from '../../support/browser/fixtures'
import { WalletPage } from '../../support/browser/wallet-page'
import { temporaryFolder } from '../../support/installation'
import { addRelyingParty } from '../../support/relying-party'
import type { TestServer } from '../../support/server'
import { addSource } from '../../support/source'
import { createPki, type Pki } from '../credo/pki'
import { type Credo, startCredo } from '../credo/services'
import { CredoWallet } from '../credo/wallet'

export type Bank = Awaited<ReturnType<typeof addRelyingParty>>

type Shared = {
  /** The other side's keys. Tessera trusts all of them but the stranger's. */
  pki: Pki
  /** Tessera's own authorities, in PEM. */
  anchors: Record<'issuers' | 'walletProviders' | 'relyingParties', string>
  credo: Credo
  /** A customer of Tessera's verifier. */
  bank: Bank
  /** A customer of Tessera's issuer. */
  source: Awaited<ReturnType<typeof addSource>>
}

const forTheRun = { scope: 'worker', timeout: 120_000 } as const

const fetchList = async ({ url }: TestServer, list: string): Promise<string> =>
  (await fetch(`${url}/trust/${list}.pem`)).text()

/** A list begins with the installation's own authority. */
const ownAnchor = async (server: TestServer, list: string): Promise<string> =>
  (await fetchList(server, list)).replace(/(?<=-----END CERTIFICATE-----).*/s, '')

async function trust(server: TestServer, list: string, anchor: string): Promise<void> {
  const folder = temporaryFolder()
  writeFileSync(join(folder, 'anchor.pem'), anchor)
  const { code, stderr } = await server.cli('trust', 'add', list, join(folder, 'anchor.pem'))
  rmSync(folder, { recursive: true })
  expect(code, stderr).toBe(0)
  await expect.poll(() => fetchList(server, list)).toContain(anchor.trim())
}

export const test = base.extend<{ holder: CredoWallet }, Shared>({
  pki: [
    async ({ server }, use) => {
      const pki = createPki()
      await Promise.all([
        trust(server, 'issuers', pki.issuer.anchor),
        trust(server, 'relying-parties', pki.verifier.anchor),
        trust(server, 'wallet-providers', pki.walletProvider.anchor),
      ])
      await use(pki)
    },
    forTheRun,
  ],
  anchors: [
    async ({ server }, use) =>
      use({
        issuers: await ownAnchor(server, 'issuers'),
        walletProviders: await ownAnchor(server, 'wallet-providers'),
        relyingParties: await ownAnchor(server, 'relying-parties'),
      }),
    forTheRun,
  ],
  credo: [
    async ({ pki, anchors }, use) => {
      const credo = await startCredo(pki, [
        anchors.issuers,
        anchors.walletProviders,
        pki.issuer.anchor,
        pki.walletProvider.anchor,
      ])
      await use(credo)
      await credo.stop()
    },
    forTheRun,
  ],
  bank: [async ({ server }, use) => use(await addRelyingParty(server)), forTheRun],
  source: [async ({ server }, use) => use(await addSource(server)), forTheRun],

  holder: async ({ pki, anchors }, use) => {
    const trusted = [
      anchors.issuers,
      anchors.relyingParties,
      pki.issuer.anchor,
      pki.stranger.anchor,
      pki.verifier.anchor,
    ]
    await use(await CredoWallet.open(trusted, pki.walletProvider))
  },
  // Unlike in the other browser tests, the wallet is meant to call a third party.
  wallet: async ({ page, context, origin }, use) => {
    const faults: string[] = []
    context.on('weberror', (fault) => faults.push(fault.error().message))
    await use(await WalletPage.on(page, origin))
    expect(faults, 'uncaught errors').toEqual([])
  },
})

export { expect }
