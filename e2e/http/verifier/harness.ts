import { afterAll, expect } from 'vitest'
import { addRelyingParty, mdocQuery, PID_NAMESPACE, sdJwtQuery } from '@/e2e/support/relying-party'
import { ISSUER, issuePid, STATUS_INDEX, serveStatusLists, trustNewCa } from '@/e2e/support/test-issuer'
import { decodeJwt } from '@/lib/formats/jose/decode-jwt'
import { encryptJson } from '@/lib/formats/jose/jwe'
import { presentMdoc } from '@/lib/formats/mdoc/present-mdoc'
import { dcApiTranscript } from '@/lib/formats/mdoc/session-transcript'
import { presentSdJwt } from '@/lib/formats/sd-jwt/present-sd-jwt'
import { createTestHolder } from '@/lib/formats/testing/fixtures'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { loadFormat } from '@/lib/protocol/presentation/credential-formats'

export const FORMATS = ['dc+sd-jwt', 'mso_mdoc']

export const queryIn = (format) => (format === 'mso_mdoc' ? mdocQuery('family_name') : sdJwtQuery(['family_name']))

export const pathIn = (format, name) => (format === 'mso_mdoc' ? [PID_NAMESPACE, name] : [name])

export const requestUriOf = ({ request_url }) => new URL(request_url).searchParams.get('request_uri')

export const fetchRequestObject = async (created) =>
  decodeJwt('request', await (await fetch(requestUriOf(created))).text())

/** Moves a request's end to that many minutes ago. */
export const endRequest = (server, id, minutesAgo = 1) =>
  server.sql(
    `UPDATE verifier_request SET expires_at = now() - make_interval(mins => $2),
     kept_until = now() - make_interval(mins => $2) + (kept_until - expires_at) WHERE id = $1`,
    [id, minutesAgo],
  )

/** A request's log entry, with its steps read. */
export async function logOf(server, id) {
  const [row] = await server.sql('SELECT * FROM verifier_request WHERE id = $1', [id])
  return { ...row, steps: row.steps.map((step) => JSON.parse(step)) }
}

export const codeIn = (redirectUri) => new URL(redirectUri).searchParams.get('response_code')

export async function postForm(url, form) {
  const response = await fetch(url, { method: 'POST', body: new URLSearchParams(form) })
  return { status: response.status, body: await response.json() }
}

export const refusedWith = (description) => ({
  status: 400,
  body: { error: 'invalid_request', error_description: expect.stringContaining(description) },
})

const presentToBrowser = (format, issued, paths, binding) =>
  format === 'mso_mdoc'
    ? presentMdoc(issued, paths, dcApiTranscript(binding))
    : presentSdJwt(issued, paths, { ...binding, audience: `origin:${binding.origin}` })

/** A Relying Party, a trusted issuer with its status lists, and a wallet whose every step can be altered. */
export async function setUpParties(server) {
  const [bank, ca] = await Promise.all([addRelyingParty(server), trustNewCa(server, 'issuers')])
  const signer = await ca.issueSigner({ uris: [ISSUER] })
  const stranger = await (await createTestCa('Stranger')).issueSigner({ uris: [ISSUER] })
  const lists = await serveStatusLists({ good: signer, stranger })
  afterAll(lists.close)
  const holder = createTestHolder()

  /** A wallet that has the payload of a request object. */
  function walletFor(request, format = 'dc+sd-jwt') {
    const [encryptionKey] = request.client_metadata.jwks.keys
    const { client_id: clientId, response_uri: responseUri, nonce, state } = request

    async function present(change = {}) {
      const content = { holderKey: holder.publicJwk, status: lists.entry('good', STATUS_INDEX.valid) }
      const used = change.format ?? format
      const issued = await issuePid(used, change.signer ?? signer, { ...content, ...change.content })
      const origin = request.expected_origins?.[0]
      const binding = { clientId, nonce, responseUri, origin, encryptionKey, now: new Date(), ...change.binding }
      const paths = change.paths ?? [pathIn(used, change.claim ?? 'family_name')]
      const unsigned = await (binding.origin
        ? presentToBrowser(used, issued, paths, binding)
        : (await loadFormat(used)).present(issued, paths, binding))
      return (change.holder ?? holder).finish(unsigned)
    }

    const encrypt = (payload, enc = 'A256GCM') => encryptJson({ state, ...payload }, encryptionKey, enc)
    const post = (form) => postForm(responseUri, form)
    const send = async (payload, enc) => post({ response: await encrypt(payload, enc) })
    return {
      request,
      encryptionKey,
      present,
      encrypt,
      post,
      send,
      answer: async (change) => send({ vp_token: { pid: [await present(change)] } }),
      /** What the Digital Credentials API would hand to the page. */
      data: async (change) => ({ response: await encrypt({ vp_token: { pid: [await present(change)] } }) }),
    }
  }

  async function open(format = 'dc+sd-jwt', more = {}, party = bank) {
    const created = await party.ask(queryIn(format), more)
    const { payload } = await fetchRequestObject(created)
    return { ...created, ...walletFor(payload, format), read: (code) => party.read(created.id, code) }
  }
  return { bank, ca, signer, stranger, lists, open, walletFor }
}
