import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encode } from 'uqr'
import config from '../playwright.config'
import { expect, test } from './support/browser/fixtures'

declare function noteCall(...call: unknown[]): Promise<void>

const FILM = join(tmpdir(), `tessera-camera-${process.pid}.y4m`)
const SIDE = 720

/** One grey frame of a QR code, which Chromium's fake camera plays in a loop. */
function film(text: string): void {
  const { data, size } = encode(text, { border: 10 })
  const module = (pixel: number) => Math.floor((pixel * size) / SIDE)
  const luma = Uint8Array.from({ length: SIDE * SIDE }, (_, at) =>
    data[module(Math.floor(at / SIDE))]?.[module(at % SIDE)] ? 16 : 235,
  )
  const header = Buffer.from(`YUV4MPEG2 W${SIDE} H${SIDE} F10:1 Ip A1:1 C420jpeg\nFRAME\n`)
  writeFileSync(FILM, Buffer.concat([header, luma, Buffer.alloc((SIDE * SIDE) / 2, 128)]))
}

const launchOptions = config.use?.launchOptions
test.use({
  launchOptions: {
    ...launchOptions,
    args: [
      ...(launchOptions?.args ?? []),
      '--use-fake-device-for-media-stream',
      `--use-file-for-fake-video-capture=${FILM}`,
    ],
  },
})
test.beforeEach(() => film('https://example.com/menu'))
test.afterAll(() => rmSync(FILM, { force: true }))

test('the camera reads a request and then turns off', async ({ wallet, page, context, laptop }) => {
  await context.grantPermissions(['camera'])
  await wallet.withPid()
  await wallet.press('Scan')
  await wallet.press('Use the camera')
  await expect(page.getByText('That code is not meant for a wallet')).toBeVisible()
  const stream = await page.locator('video').evaluateHandle((video: HTMLVideoElement) => video.srcObject as MediaStream)
  await wallet.press('Cards')
  await expect.poll(() => stream.evaluate(({ active }) => active)).toBe(false)

  film(await laptop.startWithQrCode())
  await wallet.press('Scan')
  await wallet.press('Use the camera')
  await wallet.share()
  await laptop.shows('Welcome, Erika Mustermann')
})

test('the rear camera is asked for before any is listed, and reads an offer in its own scheme', async ({
  wallet,
  page,
  context,
  origin,
}) => {
  const calls: unknown[][] = []
  await page.exposeFunction('noteCall', (...call: unknown[]) => calls.push(call))
  await page.addInitScript(() => {
    const devices = navigator.mediaDevices
    const [open, list] = [devices.getUserMedia.bind(devices), devices.enumerateDevices.bind(devices)]
    devices.getUserMedia = (wanted) => open(wanted).finally(() => noteCall('opened', wanted?.video))
    devices.enumerateDevices = () => noteCall('listing').then(list)
  })
  const offer = JSON.stringify({ credential_issuer: `${origin}/issuer`, credential_configuration_ids: ['pid_mdoc'] })
  film(`openid-credential-offer://?credential_offer=${encodeURIComponent(offer)}`)

  await context.grantPermissions(['camera'])
  await wallet.activate()
  await wallet.press('Scan')
  await wallet.press('Use the camera')
  await wallet.press('Agree and continue')
  await wallet.shows('Identify yourself with your ID card')
  expect(calls).toMatchObject([['opened', { facingMode: 'environment' }], ['listing']])
})

test('a refused camera is explained', async ({ wallet, page, context }) => {
  await context.grantPermissions([])
  await wallet.activate()
  await wallet.press('Scan')
  await wallet.press('Use the camera')
  await expect(page.getByText('The wallet may not use the camera')).toBeVisible()
})
