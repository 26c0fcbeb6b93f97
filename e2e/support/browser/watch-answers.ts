import type { Page } from '@playwright/test'
import { fromBase64Url } from '@/lib/formats/bytes'
import { decodeCbor } from '@/lib/formats/cose/cbor'
import type { ReadCredential } from '@/lib/formats/credential'
import { readIssuerSigned } from '@/lib/formats/mdoc/issuer-signed'
import { toReadCredential } from '@/lib/formats/mdoc/read-mdoc'
import { readSdJwt } from '@/lib/formats/sd-jwt/read-sd-jwt'

type Spied = { reportAnswer: (json: string) => void }

async function readPresentation(token: string): Promise<ReadCredential> {
  if (token.includes('~')) return readSdJwt(token.slice(0, token.lastIndexOf('~') + 1))
  const response = decodeCbor('response', fromBase64Url(token)) as Map<string, Map<string, unknown>[]>
  return toReadCredential(readIssuerSigned(response.get('documents')?.[0]?.get('issuerSigned')))
}

/** Sees each answer to a verifier just before the wallet encrypts it. Returns a way to read them all. */
export async function watchAnswers(page: Page): Promise<() => Promise<ReadCredential[]>> {
  const tokens: string[] = []
  await page.exposeFunction('reportAnswer', (json: string) => {
    tokens.push(...Object.values<string[]>(JSON.parse(json).vp_token).flat())
  })
  await page.addInitScript(() => {
    const encrypt = crypto.subtle.encrypt.bind(crypto.subtle)
    crypto.subtle.encrypt = (algorithm, key, data) => {
      const text = new TextDecoder().decode(data)
      if (text.includes('"vp_token":')) (window as unknown as Spied).reportAnswer(text)
      return encrypt(algorithm, key, data)
    }
  })
  return () => Promise.all(tokens.map(readPresentation))
}
