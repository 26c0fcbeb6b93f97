import { findOrInstallBrowser } from '@/bin/setup/browser.mjs'
import { pinBuild } from './build'

/** The workers inherit this environment, so `npx playwright test` works as well as the npm script. */
export default async function setUp(): Promise<void> {
  process.env.TESSERA_CHROMIUM = await findOrInstallBrowser()
  await pinBuild()
}
