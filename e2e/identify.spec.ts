import { CREDENTIAL_FORMATS } from '@/lib/formats/credential'
import { expect, test } from './support/browser/fixtures'
import { createAccountAndLink } from './support/browser/portal'
import { WRONG_PIN } from './support/browser/wallet-page'
import { watchAnswers } from './support/browser/watch-answers'

test('a newcomer goes from the start page to a wallet with a PID', async ({ wallet, page, origin }) => {
  await page.goto(origin)
  await page.getByRole('link', { name: 'Open the wallet' }).click()
  await wallet.press('Set up your wallet')
  await createAccountAndLink(page)
  await wallet.finishSetUp()
  await wallet.goToIssuer()
  await expect(page.getByText(`Your ID will go to ${new URL(origin).host}`)).toBeVisible()
  await wallet.identify()
  await wallet.finishAdding()
  await expect(page).toHaveURL(`${origin}/wallet`)

  await wallet.press('Done')
  await wallet.press(/Erika Mustermann.*10 copies left/)
  await expect(wallet.fact('Date of birth')).toHaveText('12 August 1964')
  await expect(wallet.fact('Nationality')).toHaveText('Germany')
  await expect(wallet.fact('Street')).toHaveText('Heidestraße 17')
})

for (const format of CREDENTIAL_FORMATS) {
  test(`presents ${format} on the same device and across devices`, async ({ wallet, page, shop, laptop }) => {
    const answers = await watchAnswers(page)
    await wallet.withPid()

    await test.step('on the same device', async () => {
      await shop.startOnThisDevice({ format })
      await wallet.unlock()
      await wallet.shows('Example Shop asks for your details')
      await expect(page.getByText('To open a customer account in your name.')).toBeVisible()
      expect((await page.locator('dd').allTextContents()).sort()).toEqual([
        '12 August 1964',
        'Berlin, Germany',
        'Erika',
        'Mustermann',
      ])
      await wallet.share()
      await shop.shows('Welcome, Erika Mustermann')
    })

    await test.step('from a picture of the QR code', async () => {
      await laptop.startWithQrCode({ check: 'Over 18 only', format })
      const buffer = await laptop.qrCode.screenshot()
      await wallet.visit()
      await wallet.unlock()
      await wallet.press('Scan')
      await page.getByLabel('Choose a picture').setInputFiles({ name: 'code.png', mimeType: 'image/png', buffer })
      await expect(page.locator('dd')).toHaveText(['Yes'])
      await wallet.share()
      await laptop.shows('You are over 18')
      await wallet.press('Done')
    })

    await test.step('from a pasted link', async () => {
      await wallet.paste(await laptop.startWithQrCode({ format }))
      await wallet.share()
      await laptop.shows('Welcome, Erika Mustermann')
    })

    const sent = await answers()
    expect(sent.map((answer) => answer.format)).toEqual([format, format, format])
    expect(JSON.stringify(sent[0]?.claims)).not.toMatch(/Köln|Heide|age_/)
    expect(JSON.stringify(sent[1]?.claims)).not.toMatch(/Erika|Mustermann|1964/)
  })

  test(`presents ${format} twelve times with no ID card and no key twice`, async ({ wallet, page, laptop }) => {
    test.slow()
    const answers = await watchAnswers(page)
    await wallet.withPid()
    const visited: string[] = []
    page.on('request', (request) => request.isNavigationRequest() && visited.push(request.url()))

    for (let turn = 0; turn < 12; turn++) {
      await wallet.paste(await laptop.startWithQrCode({ format }))
      await wallet.share()
      await laptop.shows('Welcome, Erika Mustermann')
      await wallet.press('Done')
    }

    const keys = (await answers()).map(({ holderKey }) => holderKey?.x)
    expect(keys).toEqual(Array(12).fill(expect.any(String)))
    expect(new Set(keys).size).toBe(12)
    expect(visited).toEqual([])
  })
}

test('declining tells the shop, shares nothing and is logged', async ({ wallet, page, shop, laptop }) => {
  const answers = await watchAnswers(page)
  await wallet.withPid()

  await wallet.paste(await laptop.startWithQrCode())
  await wallet.press('Decline')
  await wallet.shows('Request declined')
  await laptop.shows('You declined')

  await wallet.press('Done')
  await expect(page.getByText('10 copies left')).toBeVisible()
  await wallet.press('Activity')
  await wallet.press(/Example Shop.*Request declined/)
  await expect(page.locator('h2:text-is("You shared") + ul')).toHaveText('Nothing')

  await shop.startOnThisDevice()
  await wallet.unlock()
  await wallet.press('Decline')
  await shop.shows('You declined')
  expect(await answers()).toEqual([])
})

test('a wrong PIN costs a try, the right one restores them, and three lock it', async ({ wallet, page, laptop }) => {
  await wallet.withPid()
  await wallet.paste(await laptop.startWithQrCode())
  await wallet.press('Share')
  await wallet.enterPin(WRONG_PIN)
  await expect(page.getByText('Wrong PIN. 2 tries left.')).toBeVisible()
  await wallet.enterPin()
  await laptop.shows('Welcome, Erika Mustermann')
  await wallet.press('Done')

  await wallet.paste(await laptop.startWithQrCode())
  await wallet.press('Share')
  for (const left of ['3 tries left', '2 tries left', '1 try left']) {
    await expect(page.getByText(left)).toBeVisible()
    await wallet.enterPin(WRONG_PIN)
  }
  await wallet.shows('Your wallet PIN is locked')
  await laptop.shows('Example Shop asks you to use your wallet')

  await wallet.press('Back to your cards')
  await page.reload()
  await wallet.unlock()
  await wallet.press('Reset your PIN')
  await wallet.shows('Reset your PIN?')
})

test('starts offline, shows its cards and says that sharing needs a connection', async ({
  wallet,
  page,
  context,
  laptop,
}) => {
  await wallet.withPid()
  await wallet.workerIsReady()
  const link = await laptop.startWithQrCode()

  await context.setOffline(true)
  await page.goto('about:blank')
  await wallet.visit()
  await wallet.unlock()
  await expect(page.getByText('Sharing or adding one needs a connection')).toBeVisible()
  await wallet.press(/Erika Mustermann/)
  await expect(wallet.fact('Family name')).toHaveText('Mustermann')
  await page.goBack()
  await wallet.shows('Your cards')
  await wallet.paste(link)
  await wallet.shows('No connection')

  await context.setOffline(false)
  await wallet.press('Try again')
  await wallet.shows('Example Shop asks for your details')
  await expect(page.getByText('You are offline')).toBeHidden()
  await wallet.share()
  await laptop.shows('Welcome, Erika Mustermann')
})

test('carries on when the server restarts in mid-journey', async ({ wallet, page, shop, server }) => {
  await wallet.activate()
  await wallet.goToIssuer()
  await page.waitForLoadState()
  await server.restart({ signal: 'SIGKILL' })
  await wallet.identify()
  await wallet.finishAdding()

  await shop.startOnThisDevice()
  await wallet.unlock()
  await wallet.press('Share')
  await wallet.shows('Enter your wallet PIN')
  await server.restart()
  await wallet.enterPin()
  await shop.shows('Welcome, Erika Mustermann')
})

test.describe('with no platform authenticator', () => {
  test.use({ device: 'passphrase' })

  test('the journey works with a passphrase', async ({ wallet, page, shop }) => {
    await wallet.withPid()
    await shop.startOnThisDevice()
    await page.getByLabel('Passphrase').fill('not the right words at all')
    await wallet.press('Unlock')
    await expect(page.getByText('That is not this wallet’s passphrase')).toBeVisible()
    await wallet.unlock()
    await wallet.share()
    await shop.shows('Welcome, Erika Mustermann')
  })
})
