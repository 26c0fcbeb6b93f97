import { toBase64 } from '@/lib/formats/bytes'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { faultyChains } from '@/lib/formats/testing/faulty-chains'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { clientIdOf } from '@/lib/protocol/openid4vp/client-id'
import { fetchTrustAnchors } from '@/lib/wallet/trust-anchors'
import { environment } from '@/lib/wallet/wallet'
import { openClub } from './support/browser/club'
import { expect, test } from './support/browser/fixtures'
import { WalletPage } from './support/browser/wallet-page'
import { startForeignIssuer } from './support/foreign/issuer'
import { settingsFor } from './support/node-wallet'
import { trustNewCa } from './support/test-issuer'

const WORDS = {
  not_yet_valid: 'is not valid yet',
  expired: 'has expired',
  may_not_sign: 'is not meant for signing',
  not_an_authority: 'does not belong to an authority',
  may_not_certify: 'is not allowed to vouch for others',
  unknown_extension: 'a condition that the wallet does not understand',
  path_too_long: 'does not allow so many others',
}

test('a request with a faulty chain gets a screen that names the link and its fault', async ({ wallet, page }) => {
  await wallet.activate()
  for (const { problem, position, name, signer } of await faultyChains(await createTestCa())) {
    const client_id = clientIdOf(signer.chain[0])
    const request = await signCertifiedJwt('oauth-authz-req+jwt', { client_id }, signer)
    await wallet.paste(`eu-eaap://?${new URLSearchParams({ client_id, request })}`)
    await wallet.shows('We cannot tell who is asking')
    const links = page.getByRole('main').getByRole('listitem')
    await expect(links).toHaveCount(signer.chain.length)
    await expect(links.nth(position)).toHaveText(new RegExp(`${name}.*${WORDS[problem]}`))
    await expect(links.filter({ hasText: WORDS[problem] })).toHaveCount(1)
    await wallet.press('Back to your cards')
  }
})

test('a card from a plain issuer on another origin is called linkable, and works twice', async ({
  page,
  server,
  origin,
  laptop,
}) => {
  const ca = await trustNewCa(server, 'issuers')
  const env = environment(await settingsFor(origin))
  await expect.poll(async () => (await fetchTrustAnchors(env, 'issuers')).map(toBase64)).toContain(toBase64(ca.anchor))
  const stranger = await (await createTestCa('Homemade CA')).issueSigner({ name: 'Federal Printing Office' })
  const issuer = await startForeignIssuer(ca, { signed: { by: () => stranger } })
  // Not the fixture, which allows no other origin.
  const wallet = await WalletPage.on(page, origin)
  try {
    await wallet.activate()
    await wallet.paste(issuer.offer())
    await wallet.shows('This issuer is not trusted')
    await expect(page.getByRole('main').getByRole('listitem')).toHaveText(
      /Federal Printing Office.*“Homemade CA”, but no/,
    )
    await wallet.press('Back to your cards')

    issuer.options.signed = {}
    await wallet.paste(issuer.offer())
    await expect(page.getByText('This card is linkable')).toBeVisible()
    await wallet.press('Agree and continue')
    await wallet.shows('National ID added')
    await wallet.press('Done')
    await wallet.press(/National ID.*Linkable/)
    await wallet.shows('National ID')
    await expect(page.getByText('Services can recognise you by it')).toBeVisible()

    for (const _ of ['first', 'second']) {
      await laptop.page.context().clearCookies()
      await wallet.visit()
      await wallet.unlock()
      await wallet.paste(await laptop.startWithQrCode())
      await expect(page.getByText('National ID is linkable')).toBeVisible()
      await wallet.share()
      await laptop.shows('Welcome, ERIKA MUSTERMANN')
    }
  } finally {
    issuer.close()
  }
})

test("an unregistered verifier's purpose is shown and logged as its own words", async ({
  wallet,
  page,
  context,
  server,
}) => {
  const [club] = await Promise.all([openClub(server, context), wallet.withPid()])
  const purpose = 'To <b>admit</b> you'
  const fields = [{ path: ['$.vct'], filter: { const: 'urn:eudi:pid:1' } }, { path: ['$.family_name'] }]
  const presentation_definition = { id: 'd', input_descriptors: [{ id: 'pid', purpose, constraints: { fields } }] }
  await wallet.paste(await club.ask(undefined, undefined, { presentation_definition }))
  await expect(page.getByText(`${purpose}Their own words. This reason is not registered.`)).toBeVisible()
  await wallet.press('Decline')
  await wallet.press('Done')
  await wallet.press('Activity')
  await expect(wallet.button(/Card added/)).toBeVisible()
  await page.getByRole('searchbox').fill('admit')
  await expect(wallet.button(/Card added/)).toHaveCount(0)
  await wallet.press(/^Chess/)
  await expect(wallet.fact('Why they asked, in their own unregistered words')).toHaveText(purpose)
})
