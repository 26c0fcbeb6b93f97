import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { afterAll } from 'vitest'
import { registerParty } from '@/e2e/support/developer'
import { ISSUER, issuePid, STATUS_INDEX, serveStatusLists, trustNewCa } from '@/e2e/support/test-issuer'
import { encryptJson } from '@/lib/formats/jose/jwe'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'
import { newAccount } from '../portal/accounts'
import { fetchRequestObject, postForm } from '../verifier/harness'

export const PERSON = { given_name: 'Zenobia', family_name: 'Quastenflosser', birthdate: '1961-03-17' }

export const IDENTIFY = { preset: 'identification' }

export const newParty = async (server, changes = {}) =>
  registerParty(server, await newAccount(server), { url: 'http://localhost:4000/', ...changes })

export const ask = async (party, body = IDENTIFY) => (await party.post(body)).json()

/** A page of the party's console as its owner gets it: all of it, and the words of its main part. */
export async function pageOf({ account, path }, section) {
  const response = await account.browser.request(path + section)
  const html = await response.text()
  const main = /<main.*<\/main>/s.exec(html)?.[0] ?? ''
  const words = main
    .replaceAll('<!-- -->', '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ')
  return { status: response.status, html, main, words }
}

/** A wallet that holds `PERSON`'s PID from a trusted issuer. */
export async function setUpWallet(server) {
  const signer = await (await trustNewCa(server, 'issuers')).issueSigner({ uris: [ISSUER] })
  const lists = await serveStatusLists({ good: signer })
  afterAll(lists.close)
  const holder = createTestHolder()

  return async function answer(created, { state: held = 'valid', error } = {}) {
    const { payload: request } = await fetchRequestObject(created)
    const { client_id: clientId, response_uri: responseUri, nonce, state, dcql_query: query } = request
    const [encryptionKey] = request.client_metadata.jwks.keys
    const [{ id, format, claims }] = query.credentials
    const status = lists.entry('good', STATUS_INDEX[held])
    const issued = await issuePid(format, signer, { claims: PERSON, holderKey: holder.publicJwk, status })
    const binding = { clientId, nonce, responseUri, encryptionKey, now: new Date() }
    const unsigned = await (await loadFormat(format)).present(
      issued,
      claims.map(({ path }) => path),
      binding,
    )
    const payload = error ? { error } : { vp_token: { [id]: [await holder.finish(unsigned)] } }
    return (
      await postForm(responseUri, { response: await encryptJson({ state, ...payload }, encryptionKey, 'A256GCM') })
    ).body
  }
}

/** A server on loopback that keeps what it is sent, and answers with its `status` and `body`. */
export async function startReceiver(body) {
  const receiver = { calls: [], status: 200, body }
  const http = createServer(async (request, response) => {
    receiver.calls.push({ url: request.url, headers: request.headers, body: await text(request) })
    response.writeHead(receiver.status).end(JSON.stringify(receiver.body))
  })
  await once(http.listen(0, '127.0.0.1'), 'listening')
  afterAll(() => void http.close())
  return Object.assign(receiver, { url: `http://127.0.0.1:${http.address().port}` })
}
