import { now } from '@/lib/formats/testing/fixtures'
import { forge, makeSamples } from '@/lib/protocol/inspect/testing/samples'
import { signUpAsDeveloper } from './support/browser/console'
import { alertOn, card, follow, press, shows } from './support/browser/portal'
import { expect, test } from './support/browser/portal-fixtures'

test('a developer inspects a presentation, adds what is missing, and sees which check a forgery fails', async ({
  laptop: page,
}) => {
  const claims = { family_name: 'Mustermann', given_name: '<img src=x>\u202e', city: 'Köln' }
  const { ca, presented, response, transcript } = await makeSamples(claims)
  const report = page.getByRole('region', { name: 'Report' })
  const verdict = report.getByRole('status')
  await signUpAsDeveloper(page)
  await follow(page, 'Inspect')
  await shows(page, 'Inspect a credential')

  await press(page, 'Inspect')
  await expect(alertOn(page)).toContainText('Paste a credential')
  const buffer = Buffer.from(response, 'base64url')
  await page.getByLabel('Or its file').setInputFiles({ name: 'response.cbor', mimeType: 'application/cbor', buffer })
  await page.getByLabel('Time').fill('1 March')
  await press(page, 'Inspect')
  await expect(alertOn(page)).toContainText('Write the time as')
  await expect(page.getByLabel('Time')).toBeFocused()

  await page.getByLabel('Time').fill(now.toISOString())
  await press(page, 'Inspect')
  await expect(verdict).toContainText('Failed: Trust in the issuer')
  await page.getByLabel('Trust anchors').fill(ca.pem)
  await expect(report).toBeHidden()
  await press(page, 'Inspect')
  await expect(verdict).toContainText('could not be checked: Device signature')
  await page.getByLabel('Session transcript').fill(Buffer.from(transcript).toString('hex'))
  await press(page, 'Inspect')
  await expect(verdict).toContainText(/^Valid.*Not checked: Status/)
  await expect(card(page, 'mdoc presentation')).toContainText('"<img src=x>\\u202e"')

  await page.getByLabel('Credential or presentation').fill(`"${forge(presented, 'Mustermann', 'Musterfrau')}"`)
  await press(page, 'Inspect')
  await expect(verdict).toContainText('Failed: Digests, Key binding')
  await expect(report.getByRole('listitem').filter({ hasText: /^Digests/ })).toContainText('"family_name"')
  await expect(card(page, 'SD-JWT VC presentation')).toContainText('Köln')
  await page.setViewportSize({ width: 360, height: 800 })
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360)
})
