import { X509Certificate } from 'node:crypto'
import { readFileSync } from 'node:fs'
import type { Locator, Page } from '@playwright/test'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { toPem } from '@/lib/formats/x509/pem'
import { certifyAsRegistrar, ORGANISATION, registerAsRegistrar } from './http/registry/registrar'
import { registerInConsole, signUpAsDeveloper } from './support/browser/console'
import { announces, card, follow, press, shows } from './support/browser/portal'
import { expect, test } from './support/browser/portal-fixtures'

async function download(page: Page, within: Locator): Promise<string> {
  const [file] = await Promise.all([
    page.waitForEvent('download'),
    within.getByRole('link', { name: 'Download' }).click(),
  ])
  return readFileSync(await file.path(), 'utf8')
}

const asFile = (name: string, der: Uint8Array) => ({
  name,
  mimeType: 'application/pkix-cert',
  buffer: Buffer.from(der),
})

test("a developer brings a national registrar's certificates, goes back, and replaces the key", async ({
  laptop: page,
}) => {
  await signUpAsDeveloper(page)
  await registerInConsole(page, { site: 'https://wines.example' })
  await follow(page, 'Certificates')
  await shows(page, 'Certificates')
  const [access, uses, dialog] = [
    card(page, 'Access certificate'),
    card(page, 'Registration certificates'),
    page.getByRole('dialog'),
  ]
  const ours = new X509Certificate(await download(page, access))
  expect(ours.checkHost('wines.example')).toBe('wines.example')

  await press(page, 'Create a signing request')
  await dialog.getByLabel('Organisation identifier').fill(ORGANISATION)
  await press(dialog, 'Create')
  expect(await download(page, dialog)).toMatch(/^-----BEGIN CERTIFICATE REQUEST-----\n/)
  await press(dialog, 'Done')

  const ca = await createTestCa('National CA')
  const leaf = await certifyAsRegistrar(ca, ours.publicKey.export({ format: 'jwk' }))
  await press(page, 'Import an access certificate')
  await dialog.getByLabel('Or paste the text').fill(toPem([leaf]))
  await press(dialog, 'Check and import')
  await expect(dialog.getByRole('alert')).toContainText('authority that issued it is missing')
  await dialog.getByLabel('Certificate files').setInputFiles([asFile('ca.cer', ca.anchor), asFile('ours.cer', leaf)])
  await press(dialog, 'Check and import')
  await announces(page, 'The certificate is imported.')
  await expect(access).toContainText('National CA')
  await expect(uses).toContainText('Not imported')

  const jwt = await registerAsRegistrar(await ca.issueSigner({ name: '<b>Registrar</b>' }))
  await uses.getByRole('button', { name: 'Import' }).click()
  await dialog.getByLabel('Or paste the text').fill(jwt)
  await press(dialog, 'Check and import')
  await expect(uses).toContainText('Issued by <b>Registrar</b>')
  expect(await download(page, uses)).toBe(jwt)

  await press(page, 'Go back to this registry’s')
  await press(dialog, 'Go back')
  await expect(access).toContainText('Tessera Relying Party CA')
  await press(page, 'Replace the key')
  await press(dialog, 'Replace and revoke')
  await announces(page, 'The key is replaced.')
  expect(new X509Certificate(await download(page, access)).publicKey.equals(ours.publicKey)).toBe(false)
})
