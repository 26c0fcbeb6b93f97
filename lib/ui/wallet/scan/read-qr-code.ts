import { BarcodeDetector, prepareZXingModule } from 'barcode-detector/ponyfill'

// Left alone, the library would fetch its decoder from a CDN.
prepareZXingModule({ overrides: { locateFile: (file: string) => `/generated/${file}` } })

export async function readQrCode(picture: Blob | HTMLVideoElement): Promise<string | undefined> {
  const [code] = await new BarcodeDetector({ formats: ['qr_code'] }).detect(picture)
  return code?.rawValue
}
