import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { addRelyingParty } from '../../support/relying-party'
import { createSoftHsm } from '../../support/softhsm'
import { runCli } from '../../support/tessera-process'
import { newSite } from '../launcher/harness'
import { prove } from '../provider/node-wallets'
import { walletWithPid } from '../wallet/harness'
import { mustRun } from './harness'

test('an installation with an HSM is restored beside its token, and not without', async () => {
  const [hsm, otherHsm] = [createSoftHsm(), createSoftHsm()]
  onTestFinished(hsm.remove)
  onTestFinished(otherHsm.remove)
  const first = await newSite({ env: hsm.env })
  const server = await first.start()
  const [bank, wallet] = await Promise.all([addRelyingParty(first), walletWithPid(first)])
  const file = join(first.dataDir, 'hsm.backup')
  await mustRun(first, 'backup', file)
  await server.kill('SIGTERM')

  const second = await newSite({ env: { ...hsm.env, PORT: first.env.PORT } })
  const software = await runCli({ ...second.env, TESSERA_KEY_STORE: 'software' }, 'restore', file)
  expect(software).toMatchObject({ code: 1, stderr: expect.stringContaining('TESSERA_KEY_STORE=pkcs11') })
  const elsewhere = await runCli({ ...second.env, ...otherHsm.env }, 'restore', file)
  expect(elsewhere).toMatchObject({ code: 1, stderr: expect.stringContaining("cannot use the backup's keys") })

  await mustRun(second, 'restore', file)
  await second.start()
  expect((await prove(wallet, bank)).status).toBe('verified')
}, 180_000)
