import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { encryptJson } from '@/lib/formats/jose/jwe'
import { presentSdJwt } from '@/lib/formats/sd-jwt/present-sd-jwt'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { expect, test } from './support/browser/fixtures'
import { openHostedPage, requestUrlIn } from './support/hosted-page'
import { ISSUER, issuePid, STATUS_INDEX, serveStatusLists, trustNewCa } from './support/test-issuer'

/** What a native wallet with another issuer's PID gives to the browser. */
async function nativeAnswer(signer, status, requestObject, origin) {
  const { nonce, client_metadata } = decodeJwt('request', requestObject).payload
  const now = new Date()
  const holder = createTestHolder()
  const claims = { age_equal_or_over: { 18: true } }
  const pid = await issuePid('dc+sd-jwt', signer, { claims, holderKey: holder.publicJwk, status })
  const shown = await presentSdJwt(pid, [['age_equal_or_over', '18']], { audience: `origin:${origin}`, nonce, now })
  const vp_token = { pid_sd_jwt: [await holder.finish(shown)] }
  return { response: await encryptJson({ vp_token }, client_metadata.jwks.keys[0], 'A128GCM') }
}

test("a native wallet answers through the browser's Digital Credentials API", async ({ shop, page, server }) => {
  const signer = await (await trustNewCa(server, 'issuers')).issueSigner({ uris: [ISSUER] })

  await shop.start({ check: 'Over 18 only' })
  const button = page.getByRole('button', { name: 'Let the browser find a wallet' })
  const devtools = await page.context().newCDPSession(page)
  await devtools.send('DigitalCredentials.setVirtualWalletBehavior', { action: 'decline' })
  await button.click()
  await expect(page.getByText('The browser brought no answer from a wallet')).toBeVisible()

  const lists = await serveStatusLists({ list: signer })
  const status = lists.entry('list', STATUS_INDEX.valid)
  const response = await nativeAnswer(signer, status, (await openHostedPage(page.url())).browser, server.url)
  await devtools.send('DigitalCredentials.setVirtualWalletBehavior', {
    action: 'respond',
    protocol: 'openid4vp-v1-signed',
    response,
  })
  await button.click()
  await shop.shows('You are over 18').finally(lists.close)
})

test('the page follows progress, outlasts a lost connection, and can be cancelled', async ({ laptop }) => {
  const { page } = laptop
  const link = await laptop.startWithQrCode()
  await expect(page.getByText('To open a customer account in your name.')).toBeVisible()
  await expect(page.getByRole('status')).toHaveText('Waiting for your wallet')

  await page.context().setOffline(true)
  await expect(page.getByRole('status')).toHaveText('No connection. Still trying.')
  await fetch(new URL(requestUrlIn(link)).searchParams.get('request_uri'))
  await page.context().setOffline(false)
  await expect(page.getByRole('status')).toHaveText('Your wallet has the request. Answer it there.')

  await page.getByRole('button', { name: 'Cancel' }).click()
  await laptop.shows('You declined')
  await page.goBack()
  await laptop.shows('This request has ended')
})

test('the page says by itself when time has run out', async ({ laptop, server }) => {
  await laptop.startWithQrCode()
  await server.sql('UPDATE verifier_request SET expires_at = now() WHERE page_id = $1', [
    laptop.page.url().split('/').at(-1),
  ])
  await laptop.shows('Time ran out')
  await laptop.page.getByRole('link', { name: 'Back to Example Shop' }).click()
  await laptop.shows('Good bottles. No paperwork.')
})
