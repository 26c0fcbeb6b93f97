import { rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { encode } from 'uqr'
import config from '../playwright.config'
import { expect, test } from './support/browser/fixtures'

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

test('a refused camera is explained', async ({ wallet, page, context }) => {
  await context.grantPermissions([])
  await wallet.activate()
  await wallet.press('Scan')
  await wallet.press('Use the camera')
  await expect(page.getByText('The wallet may not use the camera')).toBeVisible()
})
