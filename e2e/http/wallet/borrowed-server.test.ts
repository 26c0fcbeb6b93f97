import { afterAll, expect, test } from 'vitest'
import { startForeignIssuer } from '@/e2e/support/foreign/issuer'
import { enterPin, submitCard } from '@/e2e/support/node-wallet'
import { startServer } from '@/e2e/support/server'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { finishIssuance } from '@/lib/wallet/issuance/finish-issuance'
import { openOffer } from '@/lib/wallet/issuance/open-offer'
import { refillCard } from '@/lib/wallet/issuance/refill'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'
import { refusal, storedCard, walletWithPid } from './harness'

// A server of its own, on which a person's new wallet ends the PID of the last.
const server = await startServer({ env: { TESSERA_PID_PER_PERSON: 'one' } })
const stranger = await startForeignIssuer(await createTestCa(), {
  servers: [{ origin: `${server.url}/issuer`, tokens: new Map() }],
  configuration: { scope: 'pid_sd_jwt' },
})
afterAll(async () => {
  stranger.close()
  await server.stop()
})
const holder = await walletWithPid(server)

async function acceptOffer(wallet) {
  const item = await openOffer(wallet, stranger.offer({ authorization_code: {} }))
  const callback = await submitCard((await startIssuance(wallet, item, enterPin)).authorizationUrl)
  return finishIssuance(wallet, callback.searchParams, { askPin: enterPin })
}

test.each([
  ['the wallet', holder.settings.issuers, refusal('issuer_untrusted', 'catalogue')],
  ['the issuer, if the wallet goes along', [], refusal('issuer_refused', 'invalid_target')],
])("a stranger who lists the PID's issuer as their server is refused by %s", async (_, issuers, refused) => {
  const error = await acceptOffer({ ...holder, settings: { ...holder.settings, issuers } }).catch((error) => error)
  // Only a valid PID is refilled.
  await refillCard(holder, (await storedCard(holder)).id, enterPin)
  expect(stranger.callsTo('/credential')).toEqual([])
  expect(error).toMatchObject(refused)
})
