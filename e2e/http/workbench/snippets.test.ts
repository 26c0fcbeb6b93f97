import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { promisify } from 'node:util'
import { transform } from 'esbuild'
import { expect, test } from 'vitest'
import { sharedServer } from '@/e2e/support/shared-server'
import { curlCommand } from '@/lib/verifier/workbench/curl-command'
import { typescriptProgram } from '@/lib/verifier/workbench/playground/typescript-program'
import { IDENTIFY, newParty, PERSON, setUpWallet, startReceiver } from './harness'

const server = sharedServer()
const [party, answer] = await Promise.all([newParty(server), setUpWallet(server)])
const echo = await startReceiver({ id: 'x', status: 'verified' })
const api = `${server.url}/verifier/v1`

const run = (command, args) =>
  promisify(execFile)(command, args, {
    env: { PATH: process.env.PATH, TESSERA_API_KEY: party.api_key },
    timeout: 60_000,
  })

const inShell = async (call) => JSON.parse((await run('sh', ['-c', curlCommand(call)])).stdout)

/** Wrapped, since awaiting it would wait for the program's end. */
async function startProgram(address, request) {
  const { code } = await transform(typescriptProgram(address, request), { loader: 'ts' })
  return { running: run(process.execPath, ['--input-type=module', '-e', code]) }
}

/** Answers the request whose hosted page the program prints. */
async function answerPrinted({ child }) {
  const [printed] = await once(child.stdout, 'data')
  const page = await (await fetch(/^Open (\S+)/.exec(printed)[1])).text()
  return answer({ request_url: /href="(openid4vp:[^"]+)"/.exec(page)[1].replaceAll('&amp;', '&') })
}

const resultIn = ({ stdout }) => JSON.parse(stdout.slice(stdout.indexOf('{')))

// biome-ignore lint/suspicious/noTemplateCurlyInString: it must stay text in the program too
const AWKWARD = "'; echo no; ' \"$(echo no)\" `echo no` ${PATH} $& \\ \\' !! @file */ é😀"

test('the curl commands make a request and read its result', async () => {
  const created = await inShell({ method: 'POST', url: `${api}/requests`, body: { ...IDENTIFY, reference: AWKWARD } })
  await answer(created)
  expect(await inShell({ method: 'GET', url: `${api}/requests/${created.id}` })).toMatchObject({
    reference: AWKWARD,
    attributes: PERSON,
  })
})

test('the TypeScript makes a request and polls for its result', async () => {
  const { running } = await startProgram(api, { ...IDENTIFY, reference: AWKWARD })
  await answerPrinted(running)
  expect(resultIn(await running)).toMatchObject({ reference: AWKWARD, attributes: PERSON })
})

test('the TypeScript for a redirect redeems the response code', async () => {
  const { running } = await startProgram(api, { ...IDENTIFY, redirect_uri: party.application.redirectUris[0] })
  const { redirect_uri } = await answerPrinted(running)
  running.child.stdin.end(`${new URL(redirect_uri).searchParams.get('response_code')}\n`)
  expect(resultIn(await running).attributes).toEqual(PERSON)
})

test("the TypeScript ends with the API's error", async () => {
  const { running } = await startProgram(api, { preset: 'age_over_21' })
  await expect(running).rejects.toThrow('claims_not_registered')
})

test('both send any text exactly as it was typed', async () => {
  const typed = JSON.stringify({ [AWKWARD]: [AWKWARD, '\n\r\0\u001b\u2028\u202e\ud800'], ['__proto__']: { a: 1 } })
  await inShell({ method: 'POST', url: `${echo.url}/requests`, body: JSON.parse(typed) })
  await (await startProgram(echo.url, JSON.parse(typed))).running
  const sent = echo.calls.filter(({ url }) => url === '/requests').map(({ body }) => JSON.stringify(JSON.parse(body)))
  expect(sent).toEqual([typed, typed])
})
