import { generateKeyPairSync, type KeyObject } from 'node:crypto'
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { decodeProtectedHeader } from 'jose'
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { type Account, HIGH, KARI, type ProviderOptions, startOidcProvider } from '@/e2e/support/oidc/provider'
import { Visitor } from '@/e2e/support/oidc/visitor'
import { config } from '@/lib/platform/config'
import { oidcSource } from './oidc-source'
import { OIDC_SETTING_NAMES } from './settings'

const folder = mkdtempSync(join(tmpdir(), 'tessera-'))
afterAll(() => rmSync(folder, { recursive: true }))
afterEach(() => vi.unstubAllEnvs())

function fileWith(content: string | Buffer): string {
  const file = join(mkdtempSync(join(folder, 'key-')), 'key')
  writeFileSync(file, content)
  return file
}

const pem = (key: KeyObject) => key.export({ type: 'pkcs8', format: 'pem' }).toString()
const ec = generateKeyPairSync('ec', { namedCurve: 'P-256' })
const rsa = generateKeyPairSync('rsa', { modulusLength: 2048 })
const ecJwk = ec.privateKey.export({ format: 'jwk' })

async function setUp(options: ProviderOptions = {}, env: Record<string, string> = {}) {
  const upstream = await startOidcProvider(options)
  onTestFinished(upstream.close)
  upstream.register(config().origins.issuer)
  for (const [name, value] of Object.entries({ ...upstream.env, ...env })) vi.stubEnv(name, value)

  async function identify(account?: Account) {
    const begun = await oidcSource.begin('the-token', new Date())
    if ('failure' in begun) return begun
    const back = await new Visitor().signIn(begun.location, upstream.addAccount(account, 'kari'))
    return oidcSource.finish(back.searchParams, begun.state, new Date())
  }
  return { upstream, identify, sent: (name: string) => upstream.seen.find(({ route }) => route === name) }
}

const IDENTIFIED = { subjectId: 'kari', identity: { familyName: 'Nordmann', nationalities: ['NO', 'DE'] } }

describe('the request', () => {
  const asked = { code_challenge_method: 'S256', acr_values: HIGH, max_age: '0', prompt: 'login' }

  test('is pushed where the provider offers that', async () => {
    const { identify, sent } = await setUp()
    expect(await identify()).toMatchObject(IDENTIFIED)
    expect(sent('pushed_authorization_request').params).toMatchObject({ ...asked, scope: 'openid profile address' })
    expect(Object.keys(sent('authorization').params)).toEqual(['client_id', 'request_uri'])
    expect(sent('token').headers.authorization).toMatch(/^Basic /)
  })

  test('goes through the browser elsewhere', async () => {
    const { identify, sent } = await setUp({ features: { pushedAuthorizationRequests: { enabled: false } } })
    expect(await identify()).toMatchObject(IDENTIFIED)
    expect(sent('authorization').params).toMatchObject(asked)
  })

  test('may allow an earlier sign-in, and several levels', async () => {
    const { identify, sent } = await setUp({}, { TESSERA_OIDC_MAX_AGE: '600', TESSERA_OIDC_ACR: `loa4, ${HIGH}` })
    expect(await identify({ secondsAgo: 500 })).toMatchObject(IDENTIFIED)
    expect(sent('pushed_authorization_request').params).toMatchObject({ max_age: '600', acr_values: `loa4 ${HIGH}` })
    expect(await identify({ secondsAgo: 700 })).toMatchObject({ failure: 'too_weak' })
  })
})

describe('the client authenticates', () => {
  test('with its secret in the body', async () => {
    const method = 'client_secret_post'
    const { identify, sent } = await setUp(
      { client: { token_endpoint_auth_method: method } },
      { TESSERA_OIDC_CLIENT_AUTH: method },
    )
    expect(await identify()).toMatchObject(IDENTIFIED)
    expect(sent('token').params).toHaveProperty('client_secret')
  })

  test.each([
    ['ES256', ec, pem(ec.privateKey).replaceAll('\n', '\r\n'), 'k1', ['ES256']],
    ['ES256', ec, Buffer.from(`\ufeff${JSON.stringify({ ...ecJwk, kid: 'k1' })}`, 'utf16le'), '', ['ES256']],
    ['RS256', rsa, rsa.privateKey.export({ type: 'pkcs1', format: 'pem' }), 'k1', ['PS256', 'RS256']],
    ['PS256', rsa, pem(rsa.privateKey), 'k1', ['PS256']],
  ])('with a key, by %s', async (alg, { publicKey }, content, keyId, offered) => {
    const jwks = { keys: [{ ...publicKey.export({ format: 'jwk' }), kid: 'k1' }] }
    const { identify, sent } = await setUp(
      {
        client: { token_endpoint_auth_method: 'private_key_jwt', jwks },
        configuration: { enabledJWA: { clientAuthSigningAlgValues: offered } },
      },
      { TESSERA_OIDC_KEY_FILE: fileWith(content), TESSERA_OIDC_KEY_ID: keyId },
    )
    expect(await identify()).toMatchObject(IDENTIFIED)
    expect(decodeProtectedHeader(sent('token').params.client_assertion)).toEqual({ alg, kid: 'k1' })
  })

  test('and a wrong secret shows before the person is sent away', async () => {
    const { identify } = await setUp({}, { TESSERA_OIDC_CLIENT_SECRET: 'wrong' })
    expect(await identify()).toEqual({ failure: 'unavailable', detail: expect.stringContaining('invalid_client') })
  })
})

describe('the attributes', () => {
  test('come from the ID token where there is no UserInfo endpoint', async () => {
    const { identify } = await setUp({ features: { userinfo: { enabled: false } } })
    expect(await identify()).toMatchObject(IDENTIFIED)
  })

  test('are not fetched again if the ID token has them all', async () => {
    const claims = { openid: ['sub', ...Object.keys(KARI)] }
    const { identify, sent } = await setUp({ configuration: { conformIdTokenClaims: false, claims } })
    expect(await identify()).toMatchObject(IDENTIFIED)
    expect(sent('userinfo')).toBeUndefined()
  })

  test('may come signed, and then the signature must hold', async () => {
    const { upstream, identify } = await setUp({
      features: { jwtUserinfo: { enabled: true } },
      client: { userinfo_signed_response_alg: 'ES256' },
    })
    expect(await identify()).toMatchObject(IDENTIFIED)
    upstream.tamper.userinfo = async (context) => {
      context.body = await upstream.resign(context.body, {}, 'stranger')
    }
    expect(await identify()).toEqual({ failure: 'invalid', detail: expect.stringContaining('signature') })
  })

  test('are asked for by the names in the mapping', async () => {
    const mapping = JSON.stringify({ subject: 'person.id', family_name: 'person.names.0' })
    const { identify } = await setUp({}, { TESSERA_OIDC_MAPPING: mapping })
    expect(await identify({ claims: { person: { id: 'NO/123', names: ['Hansen'] } } })).toMatchObject({
      subjectId: 'NO/123',
      identity: { familyName: 'Hansen' },
    })
  })

  test('are the verified ones under a trust framework', async () => {
    const { identify, sent } = await setUp({}, { TESSERA_OIDC_TRUST_FRAMEWORK: 'eidas' })
    const verified_claims = { verification: { trust_framework: 'eidas' }, claims: { ...KARI, family_name: 'Hansen' } }
    expect(await identify({ claims: { verified_claims } })).toMatchObject({ identity: { familyName: 'Hansen' } })
    expect(JSON.parse(sent('pushed_authorization_request').params.claims).userinfo).toMatchObject({
      verified_claims: { verification: { trust_framework: { value: 'eidas' } }, claims: { place_of_birth: null } },
    })
    expect(await identify()).toEqual({ failure: 'incomplete', detail: expect.stringContaining('verified_claims') })
  })
})

describe('settings', () => {
  const weakKey = generateKeyPairSync('rsa', { modulusLength: 1024 }).privateKey
  test.each([
    ['ISSUER', '', 'ISSUER must be set'],
    ['ISSUER', 'http://eid.example', 'ISSUER must be an https URL'],
    ['ISSUER', 'eid.example', 'ISSUER must be an https URL'],
    ['ISSUER', 'https://eid.example/.well-known/openid-configuration', "ISSUER must be the provider's issuer"],
    ['CLIENT_ID', ' ', 'CLIENT_ID must be set'],
    ['CLIENT_SECRET', '', 'CLIENT_SECRET must be set for client_secret_basic'],
    ['CLIENT_AUTH', 'none', 'CLIENT_AUTH must be one of'],
    ['CLIENT_AUTH', 'private_key_jwt', 'KEY_FILE must be set'],
    ['KEY_FILE', join(folder, 'absent'), 'KEY_FILE cannot be read'],
    ['KEY_FILE', fileWith(ec.publicKey.export({ type: 'spki', format: 'pem' })), 'KEY_FILE must hold a private key'],
    ['KEY_FILE', fileWith(pem(weakKey)), 'KEY_FILE must hold a key on'],
    ['KEY_FILE', fileWith(JSON.stringify({ ...ecJwk, alg: 'ECDH-ES' })), 'KEY_FILE holds a key that cannot sign'],
    ['ACR', '', 'ACR must be set'],
    ['ACR', ',', 'ACR must name at least one value'],
    ['MAX_AGE', '-1', 'MAX_AGE must be a whole number'],
    ['ISSUING_COUNTRY', 'Norway', 'ISSUING_COUNTRY must be a country code'],
    ['MAPPING', 'family_name=sn', 'MAPPING must be a JSON object'],
    ['MAPPING', '{"surname":"sn"}', 'MAPPING has no attribute surname'],
    ['MAPPING', '{"birthdate":null}', 'MAPPING is wrong: birthdate cannot be left out'],
    ['MAPPING', '{"locality":5}', 'MAPPING is wrong: locality must be a claim'],
    ['MAPPING', '{"subject":{"value":"x"}}', 'MAPPING is wrong: subject must be the name of one claim'],
  ])('a wrong %s is named (%#)', async (name, value, problem) => {
    await setUp({}, { [`TESSERA_OIDC_${name}`]: value })
    await expect(oidcSource.checkSettings()).rejects.toThrow(`TESSERA_OIDC_${problem}`)
  })

  test('.env.example lists them all', () => {
    const example = readFileSync(new URL('../../../../.env.example', import.meta.url), 'utf8')
    expect(OIDC_SETTING_NAMES.filter((name) => !example.includes(`# ${name}=`))).toEqual([])
  })
})
