import { decodeJwt } from 'jose'
import { expect, test } from 'vitest'
import { activateNodeWallet, addPid, enterPin, submitCard } from '@/e2e/support/node-wallet'
import { sharedServer } from '@/e2e/support/shared-server'
import { decodeMdocText, readIssuerSigned } from '@/lib/formats/mdoc/issuer-signed'
import { copies } from '@/lib/wallet/cards/card'
import { loadCatalogue } from '@/lib/wallet/issuance/catalogue'
import { startIssuance } from '@/lib/wallet/issuance/start-issuance'

const server = sharedServer()
const wallet = await activateNodeWallet(server.url)
const [pid] = await loadCatalogue(wallet)

test.each(['https://other.example/cb', 'http://127.0.0.1:9/cb', 'otherapp://cb'])(
  'a script with the web wallet’s attestation cannot have the code sent to %s',
  async (redirectUri) => {
    const script = { ...wallet, settings: { ...wallet.settings, redirectUri } }
    await expect(startIssuance(script, pid, enterPin)).rejects.toMatchObject({
      code: 'issuer_refused',
      message: expect.stringContaining(`redirect_uri must be ${server.url}/wallet/callback`),
    })
  },
)

test('the web wallet has five minutes to unlock and use its code', async () => {
  const { authorizationUrl } = await startIssuance(wallet, pid, enterPin)
  await submitCard(authorizationUrl)
  const id = new URL(authorizationUrl).searchParams.get('request_uri').split(':').at(-1)
  const [{ expires_at }] = await server.sql('SELECT expires_at FROM issuer_authorization WHERE id = $1', [id])
  expect(Math.round((expires_at - Date.now()) / 60_000)).toBe(5)
})

test('the number of digests is the same with and without an address or a birth name', async () => {
  const counts = new Set()
  for (const card of ['erika', 'minor', 'no-address']) {
    await addPid(wallet, card)
    for (const { credential } of await copies.list(wallet.vault)) {
      if (credential.includes('~')) counts.add(`SD-JWT ${decodeJwt(credential.split('~')[0])._sd.length}`)
      else
        counts.add(
          `mdoc ${[...readIssuerSigned(decodeMdocText('copy', credential)).securityObject.valueDigests.values()][0].size}`,
        )
    }
  }
  expect([...counts].sort()).toEqual(['SD-JWT 12', 'mdoc 21'])
})
