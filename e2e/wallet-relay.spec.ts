import { expect, test } from '@playwright/test'
import { startBehindFrontDoor } from './support/browser/front-door'
import { WalletPage } from './support/browser/wallet-page'
import { addRelyingParty } from './support/relying-party'
import { startServer } from './support/server'
import { addSource, MEMBER_QUERY } from './support/source'
import { trust } from './support/trust'

const QUESTION = 'Connect through your wallet provider?'

const closers: (() => Promise<void>)[] = []
test.afterAll(() => Promise.all(closers.map((close) => close())))
test.use({ viewport: { width: 390, height: 844 }, reducedMotion: 'reduce' })

test('a card comes from, and goes to, servers without CORS once the person agrees', async ({ page }) => {
  test.setTimeout(300_000)
  const home = await startServer({ env: { TESSERA_ROLES: 'wallet,provider,registry' } })
  closers.push(home.stop)
  const door = await startBehindFrontDoor({ env: { TESSERA_ROLES: 'issuer,verifier,registry' }, withoutCors: true })
  closers.push(door.stop)
  for (const list of ['issuers', 'relying-parties', 'registrars']) await trust(home, list, door)
  await trust(door.server, 'wallet-providers', home)
  const [source, bank] = await Promise.all([addSource(door.server), addRelyingParty(door.server)])
  const { host } = new URL(door.url)

  const relayed: string[] = []
  page.on('request', (request) => request.url().endsWith('/provider/relay') && relayed.push(request.url()))
  const wallet = await WalletPage.on(page, home.url)
  await wallet.activate()
  const question = page.getByRole('dialog', { name: QUESTION })

  await test.step('nothing is relayed without agreement', async () => {
    await wallet.paste((await source.offer()).offer_url)
    await expect(question).toContainText(host)
    await expect(question).toContainText('All that passes between you')
    await wallet.press('Do not connect')
    await wallet.shows('This service cannot be reached directly')
    expect(relayed).toEqual([])
  })

  await test.step('issuance, with an agreement that is remembered', async () => {
    await wallet.press('Try again')
    await question.getByLabel('Remember for this service').check()
    await wallet.press('Connect through provider')
    await wallet.press('Agree and continue')
    await wallet.shows('Library card added')
  })

  await test.step('presentation after a reload, with no further question', async () => {
    await wallet.visit()
    await wallet.unlock()
    const request = await bank.ask(MEMBER_QUERY)
    await wallet.paste(request.request_url)
    await wallet.share()
    await wallet.press('Done')
    expect((await bank.read(request.id)).credentials.card[0].claims.member_number).toBe('4711')
  })

  await test.step('the agreement is withdrawn in the settings', async () => {
    await wallet.press('Settings')
    await wallet.press(`Withdraw for ${host}`)
    await expect(page.getByText(host)).toBeHidden()
  })

  await test.step('an answer whose reply alone is hidden is said to have left', async () => {
    door.lacksCors = (path) => path.includes('/response')
    const request = await bank.ask(MEMBER_QUERY)
    await wallet.paste(request.request_url)
    await wallet.share()
    await expect(question).toContainText('This service may already have them')
    expect((await bank.read(request.id)).status).toBe('verified')
    await wallet.press('Do not connect')
    await wallet.shows('Your answer may have arrived')
  })
})
