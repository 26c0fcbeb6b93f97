import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import { type BrowserContext, expect } from '@playwright/test'
import { randomToken } from '@/lib/formats/bytes'
import { decryptJson, generateDecryptionKey } from '@/lib/formats/jose/jwe'
import { signCertifiedJwt } from '@/lib/formats/jose/sign-jwt'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { clientIdOf } from '@/lib/protocol/openid4vp/request-object'
import type { TestServer } from '../server'

async function trustedCa(server: TestServer, list: string, name: string) {
  const ca = await createTestCa(name)
  const folder = mkdtempSync(join(tmpdir(), 'tessera-club-'))
  writeFileSync(join(folder, 'ca.pem'), ca.pem)
  expect((await server.cli('trust', 'add', list, join(folder, 'ca.pem'))).code).toBe(0)
  rmSync(folder, { recursive: true })
  const published = async () => (await fetch(`${server.url}/trust/${list}.pem`)).text()
  await expect.poll(published).toContain(ca.pem.trim())
  return ca
}

/** A Relying Party with software of its own, which asks what the hosted verifier would refuse to. */
export async function openClub(server: TestServer, context: BrowserContext) {
  const [accessCa, registrarCa] = await Promise.all([
    trustedCa(server, 'relying-parties', 'Access CA'),
    trustedCa(server, 'registrars', 'Registrar CA'),
  ])
  const identity = { name: 'Chess \u202e<b>Club</b>', dnsNames: ['club.example'], organizationIdentifier: 'club-1' }
  const signer = await accessCa.issueSigner(identity)
  const registrar = await registrarCa.issueSigner({ name: 'Registrar of Clubs' })
  const key = await generateDecryptionKey()
  const received: unknown[] = []

  const responseUri = `${server.url}/club/response`
  await context.route(responseUri, async (route) => {
    const response = new URLSearchParams(route.request().postData() ?? '').get('response') ?? ''
    received.push(await decryptJson('response', response, key))
    await route.fulfill({ json: {} })
  })

  const uri = `${server.url}/club/status`
  const status_list = { bits: 1, lst: deflateSync(Uint8Array.of(1)).toString('base64url') }
  const iat = Math.floor(Date.now() / 1000)
  const body = await signCertifiedJwt('statuslist+jwt', { sub: uri, iat, status_list }, registrar)
  await context.route(uri, (route) => route.fulfill({ body, contentType: 'application/statuslist+jwt' }))

  /** The link of a request. Without `registration` it carries none. */
  async function ask(dcql_query: object, registration?: object, more?: object): Promise<string> {
    const data = registration && (await signCertifiedJwt('rc-wrp+jwt', { sub: 'club-1', ...registration }, registrar))
    const claims = {
      client_id: clientIdOf(signer.chain[0]),
      response_type: 'vp_token',
      response_mode: 'direct_post.jwt',
      response_uri: responseUri,
      nonce: randomToken(),
      dcql_query,
      client_metadata: { jwks: { keys: [key.publicJwk] }, authorization_encrypted_response_enc: 'A128GCM' },
      verifier_info: data && [{ format: 'registration_cert', data }],
      ...more,
    }
    const request = await signCertifiedJwt('oauth-authz-req+jwt', claims, signer)
    return `openid4vp://?${new URLSearchParams({ client_id: claims.client_id, request })}`
  }
  return { ask, received, revoked: { status: { status_list: { idx: 0, uri } } } }
}
