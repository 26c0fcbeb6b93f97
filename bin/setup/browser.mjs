import { existsSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { SetupError } from './setup-error.mjs'
import { runStep, tool } from './step.mjs'

const ON_PATH = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome']
const MACOS_CHROME = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome'
const ADVICE = `The browser tests need Chromium or Chrome. None was found, and none could be downloaded. Install one:
  Debian  sudo apt-get install chromium
  Fedora  sudo dnf install chromium
  others  https://www.google.com/chrome
or name one that you have: TESSERA_CHROMIUM=/path/to/chromium npm test`

/** @returns {Promise<string>} the path of a Chromium, downloaded if the machine has none */
export async function findOrInstallBrowser() {
  const named = process.env.TESSERA_CHROMIUM
  if (named && !existsSync(named)) throw new SetupError(`TESSERA_CHROMIUM names ${named}, which does not exist.`)
  if (named) return named

  const folders = (process.env.PATH ?? '').split(delimiter)
  const downloaded = (await import('@playwright/test')).chromium.executablePath()
  const onPath = ON_PATH.flatMap((name) => folders.map((folder) => join(folder, name)))
  const found = [...onPath, MACOS_CHROME, downloaded].find((path) => existsSync(path))
  if (found) return found

  try {
    await runStep('Downloading Chromium', tool('playwright/cli.js', 'install', '--no-shell', 'chromium'))
  } catch (error) {
    throw new SetupError(`${error instanceof Error ? error.message : error}\n\n${ADVICE}`)
  }
  return downloaded
}
