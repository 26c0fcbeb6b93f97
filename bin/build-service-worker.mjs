import { createHash } from 'node:crypto'
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { join, sep } from 'node:path'
import { build } from 'esbuild'

const root = join(import.meta.dirname, '..')
const worker = join(root, 'public/wallet-worker.js')

/** Replaces a worker that a production run left on the same address, which would hide every edit. */
const RETIRING_WORKER = `self.addEventListener('install', () => self.skipWaiting())
self.addEventListener('activate', (event) => event.waitUntil(self.registration.unregister()))
`

/** Scripts and styles, lazy ones too, and the Latin cuts of the fonts. */
const BUILT_FILE = /\.(js|css)$|-latin-.*\.woff2$/
/** The scripts of other pages. The start page's may be named by the wallet's page, when they share a component. */
const OTHER_PAGE = /^chunks\/app\/(?!wallet\/).*\//

/**
 * Writes the wallet's service worker and the scanner's decoder into `public`.
 * @param {{ dev: boolean }} options without `dev`, it reads the output of `next build`
 * @returns {Promise<void>}
 */
export async function buildServiceWorker({ dev }) {
  copyDecoder()
  if (dev) return writeFileSync(worker, RETIRING_WORKER)

  await build({
    entryPoints: [join(root, 'lib/ui/wallet/worker/wallet-worker.ts')],
    outfile: worker,
    bundle: true,
    minify: true,
    target: 'es2022',
    define: {
      FILES: JSON.stringify([...builtFiles(), ...publicFiles('icons'), ...publicFiles('generated')]),
      BUILD: JSON.stringify(readFileSync(join(root, '.next/BUILD_ID'), 'utf8').trim()),
      'process.env.NODE_ENV': '"production"',
    },
  })
}

function copyDecoder() {
  const scanner = createRequire(import.meta.url).resolve('barcode-detector')
  const decoder = createRequire(scanner).resolve('zxing-wasm/reader/zxing_reader.wasm')
  mkdirSync(join(root, 'public/generated'), { recursive: true })
  copyFileSync(decoder, join(root, 'public/generated/zxing_reader.wasm'))
}

/** Their names hold a hash, so they need no revision. */
function builtFiles() {
  return readdirSync(join(root, '.next/static'), { recursive: true, encoding: 'utf8' })
    .map((path) => path.replaceAll(sep, '/'))
    .filter((path) => BUILT_FILE.test(path) && !OTHER_PAGE.test(path))
    .map((path) => ({ url: encodeURI(`/_next/static/${path}`), revision: null }))
}

/** @param {string} folder */
function publicFiles(folder) {
  return readdirSync(join(root, 'public', folder)).map((name) => ({
    url: `/${folder}/${name}`,
    revision: createHash('sha256')
      .update(readFileSync(join(root, 'public', folder, name)))
      .digest('base64url'),
  }))
}
