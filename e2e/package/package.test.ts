import { execFile } from 'node:child_process'
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { root } from '@/bin/setup/paths.mjs'
import { freePort } from '@/lib/platform/database/embedded/free-port'
import { openRequest } from '@/lib/wallet/presentation/open-request'
import { present } from '@/lib/wallet/presentation/present'
import { postmasterOf } from '../http/launcher/harness'
import { removeDataDir, temporaryFolder } from '../support/installation'
import { activateNodeWallet, addPid, enterPin } from '../support/node-wallet'
import { addRelyingParty, mdocQuery, PID_NAMESPACE, sdJwtQuery } from '../support/relying-party'
import { launchServer } from '../support/server-process'
import { childEnv } from '../support/tessera-process'

const BUILDING = 'Building the app…'
/** An empty setting counts as none, so the package must find its own build. */
const UNPINNED = { TESSERA_BUILD: '' }
const NPX = ['npx', '--no', '--', 'tessera']

async function run(cwd, [program, ...args], env = {}) {
  const options = { cwd, env: childEnv({ ...UNPINNED, ...env }), maxBuffer: 2 ** 26 }
  return promisify(execFile)(program, args, options).then(
    (output) => ({ code: 0, ...output }),
    ({ code, stdout, stderr }) => ({ code, stdout, stderr }),
  )
}

/** Returns all that it printed. */
async function must(cwd, ...commandLine) {
  const { code, stdout, stderr } = await run(cwd, commandLine)
  expect(code, stdout + stderr).toBe(0)
  return stdout + stderr
}

const install = (project, ...args) => must(project, 'npm', 'install', '--prefer-offline', '--no-audit', ...args)

/** Without install scripts, which a project may turn off and Tessera's `allowScripts` cannot turn on. */
async function fromTarball(folder, project) {
  const packing = await must(root, 'npm', 'pack', '--pack-destination', folder)
  const tarball = readdirSync(folder).find((name) => name.endsWith('.tgz'))
  return packing + (await install(project, '--ignore-scripts', join(folder, tarball)))
}

/** From a commit of the files as they are now, so that what is not yet committed is tested too. */
async function fromGit(folder, project) {
  const repository = join(folder, 'tessera.git')
  const git = ['git', `--git-dir=${repository}`, `--work-tree=${root}`]
  const author = ['-c', 'user.name=Test', '-c', 'user.email=test@example.test']
  await must(folder, 'git', 'init', '--bare', repository)
  await must(root, ...git, 'add', '--all')
  await must(root, ...git, ...author, 'commit', '--no-gpg-sign', '--no-verify', '--message=Snapshot')
  return install(project, '--foreground-scripts', `git+${pathToFileURL(repository)}`)
}

/** Every file, with the time of its last change. */
const filesIn = (folder) =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true }).map((path) => [path, statSync(join(folder, path)).mtimeMs]),
  )

describe.for([
  { from: 'a tarball', installInto: fromTarball, builds: 0 },
  { from: 'git', installInto: fromGit, builds: 1 },
])('installed from $from', ({ installInto, builds }) => {
  let folder, project, installed, dataDir, output, filesAtFirst, url, server, bank, wallet

  async function start() {
    const env = { ...UNPINNED, PORT: new URL(url).port }
    server = launchServer({ env, logFile: join(folder, 'server.log') }, { command: [...NPX, 'start'], cwd: project })
    await server.ready()
  }

  async function stop() {
    await server?.killGroup('SIGINT')
    await expect.poll(() => postmasterOf({ dataDir }), { timeout: 30_000 }).toBeUndefined()
  }

  async function prove(query) {
    const { id, request_url } = await bank.ask(query)
    await present(wallet, await openRequest(wallet, request_url), enterPin)
    const { status, credentials } = await bank.read(id)
    expect(status).toBe('verified')
    return credentials.pid[0].claims
  }

  beforeAll(async () => {
    folder = temporaryFolder()
    project = join(folder, 'my project')
    installed = join(project, 'node_modules', 'tessera')
    dataDir = join(project, '.tessera')
    mkdirSync(project)
    // Otherwise npm would take a parent folder that has a node_modules for the project.
    writeFileSync(join(project, 'package.json'), '{}')
    output = await installInto(folder, project)
    filesAtFirst = filesIn(installed)
    url = `http://localhost:${await freePort()}`
    await start()
  })

  afterAll(async () => {
    await stop()
    removeDataDir(dataDir)
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 })
  })

  test(`it took ${builds} builds, and brought no source and no build tools`, () => {
    expect(output.split(BUILDING).length - 1).toBe(builds)
    expect(readFileSync(join(folder, 'server.log'), 'utf8')).not.toContain(BUILDING)
    expect(Object.keys(filesAtFirst).filter((path) => /\.tsx?$/.test(path))).toEqual([])
    expect(['esbuild', 'prisma'].filter((name) => existsSync(join(project, 'node_modules', name)))).toEqual([])
  })

  test('a wallet is activated, gets a PID and shows it in both formats', async () => {
    bank = await addRelyingParty({ url, cli: (...args) => run(project, [...NPX, ...args]) })
    wallet = await activateNodeWallet(url)
    await addPid(wallet)
    expect(await prove(sdJwtQuery(['family_name']))).toEqual({ family_name: 'Mustermann' })
    expect(await prove(mdocQuery('age_over_18'))).toEqual({ [PID_NAMESPACE]: { age_over_18: true } })
  })

  test("the wallet's page is served, with its scripts and all that its service worker keeps", async () => {
    const page = await (await fetch(`${url}/wallet`)).text()
    const worker = await (await fetch(`${url}/wallet-worker.js`)).text()
    const scripts = [...page.matchAll(/<script[^>]* src="([^"]+)"/g)].map(([, path]) => path)
    const kept = [...worker.matchAll(/url:"(\/[^"]+\.\w+)"/g)].map(([, path]) => path)
    expect(scripts).toContainEqual(expect.stringContaining('/app/wallet/'))
    expect(kept).toContain('/generated/zxing_reader.wasm')

    for (const path of new Set([...scripts, ...kept])) {
      const response = await fetch(url + path)
      expect([path, response.status]).toEqual([path, 200])
      if (path.endsWith('.js')) expect(response.headers.get('content-type')).toContain('javascript')
      expect((await response.arrayBuffer()).byteLength).toBeGreaterThan(0)
    }
  })

  test('its style sheet has the classes that Tailwind finds in the source', async () => {
    const page = await (await fetch(`${url}/wallet`)).text()
    const paths = [...page.matchAll(/ href="([^"]+\.css)"/g)].map(([, path]) => path)
    const sheets = await Promise.all(paths.map(async (path) => (await fetch(url + path)).text()))
    expect(sheets.join('')).toContain('.flex{')
  })

  test.for(['/', '/portal', '/shop', '/openapi.json'])('%s is served', async (path) => {
    expect((await fetch(url + path)).status).toBe(200)
  })

  test('its data lies in the project, and serves again after a restart', async () => {
    await stop()
    expect(existsSync(join(dataDir, 'secret'))).toBe(true)
    expect(filesIn(installed)).toEqual(filesAtFirst)
    await start()
    expect(await prove(sdJwtQuery(['given_name']))).toEqual({ given_name: 'Erika' })
  })

  test('it refuses a data folder in node_modules, and hot reload', async () => {
    const inside = await run(project, [...NPX, 'staff', 'list'], { TESSERA_DATA_DIR: join(installed, 'data') })
    expect(inside).toMatchObject({ code: 1, stderr: expect.stringContaining('The next install would delete') })
    const dev = await run(project, [...NPX, 'start', '--dev'], { PORT: String(await freePort()) })
    expect(dev).toMatchObject({ code: 1, stderr: expect.stringContaining('--dev needs a checkout') })
  })
})
