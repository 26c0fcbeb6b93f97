import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { parseConfig, ROLES, SETTING_NAMES } from './config'

it('is a demo of every role on loopback by default', () => {
  expect(parseConfig({})).toMatchObject({ mode: 'demo', host: '127.0.0.1', port: 3000, roles: [...ROLES] })
})

it('takes blank settings as unset and trims the others', () => {
  expect(parseConfig({ PORT: ' 4000 ', TESSERA_URL: '', TESSERA_ROLES: 'issuer, verifier,' })).toMatchObject({
    origins: { app: 'http://localhost:4000' },
    roles: ['issuer', 'verifier'],
  })
})

it('gives a role the public origin unless it has its own', () => {
  const { origins } = parseConfig({ TESSERA_URL: 'https://ID.example:443/', TESSERA_ISSUER_URL: 'https://pid.example' })
  expect(origins).toMatchObject({ wallet: 'https://id.example', issuer: 'https://pid.example' })
})

it.each([
  ['PORT', '65536', 'must be a whole number'],
  ['PORT', '3e3', 'must be a whole number'],
  ['TESSERA_URL', 'id.example', 'must be an http or https URL'],
  ['TESSERA_URL', 'ftp://id.example', 'must be an http or https URL'],
  ['TESSERA_WALLET_URL', 'https://id.example/wallet', 'must have no path'],
  ['TESSERA_DNS_SERVERS', '192.0.2.53,resolver.example', 'must be IP addresses, each with an optional port'],
  ['TESSERA_MODE', 'prod', 'must be one of demo, production'],
  ['TESSERA_ROLES', 'issuer,signer', 'must be one of'],
  ['TESSERA_INTERNAL_ORIGINS', 'https://hooks.example/path', 'must have no path'],
  ['TESSERA_ROLES', ',', 'must name at least one'],
  ['DATABASE_URL', 'mysql://db', 'must be a postgresql:// URL'],
  ['TESSERA_POSTGRES_VERSION', '14', 'must be a whole number'],
  ['TESSERA_RELAY', 'maybe', 'must be one of'],
  ['TESSERA_ISSUER_COUNTRY', 'Germany', 'must be a country code'],
  ['TESSERA_SECRET', 'short', 'must have at least 32'],
  ['TESSERA_STATUS_TTL', '0', 'must be a whole number'],
  ['TESSERA_METRICS_PORT', '3000', 'must differ from PORT'],
])('refuses %s=%s by name', (name, value, problem) => {
  expect(() => parseConfig({ [name]: value })).toThrow(`${name} ${problem}`)
})

describe('production', () => {
  const safe = {
    TESSERA_MODE: 'production',
    TESSERA_KEY_STORE: 'software',
    TESSERA_URL: 'https://id.example',
    TESSERA_SECRET: 's'.repeat(32),
    TESSERA_ROLES: 'verifier',
  }

  it('listens on every interface', () => expect(parseConfig(safe).host).toBe('0.0.0.0'))

  it('serves a wallet on a host of its own', () => {
    const own = { TESSERA_ROLES: 'wallet,verifier', TESSERA_WALLET_URL: 'https://wallet.id.example' }
    expect(parseConfig({ ...safe, ...own }).origins.wallet).toBe('https://wallet.id.example')
  })

  it('lifts the rate limits for a benchmark under localhost', () => {
    const local = { TESSERA_RATE_LIMITS: 'off', TESSERA_URL: 'https://id.localhost:8443' }
    expect(parseConfig({ ...safe, ...local }).rateLimits).toBe(false)
  })

  const OWN_HOST = 'TESSERA_WALLET_URL must have a host name of its own, not that of'

  it.each([
    [{ TESSERA_URL: '' }, 'TESSERA_URL must be https'],
    [{ TESSERA_VERIFIER_URL: 'http://rp.example' }, 'TESSERA_VERIFIER_URL must be https'],
    [{ TESSERA_SECRET: '' }, 'TESSERA_SECRET must be set'],
    [{ TESSERA_KEY_STORE: '' }, 'TESSERA_KEY_STORE must be pkcs11, or software'],
    [{ TESSERA_ROLES: 'issuer' }, 'TESSERA_IDENTITY_SOURCE must not be specimen'],
    [{ TESSERA_ROLES: 'provider' }, 'TESSERA_SMTP_URL must be set'],
    [{ TESSERA_ROLES: 'wallet' }, `${OWN_HOST} TESSERA_URL`],
    [{ TESSERA_WALLET_URL: 'https://id.example:8443' }, `${OWN_HOST} TESSERA_URL`],
    ...['PROVIDER', 'ISSUER', 'VERIFIER'].map((role) => [
      { TESSERA_WALLET_URL: 'https://wallet.example', [`TESSERA_${role}_URL`]: 'https://WALLET.example' },
      `${OWN_HOST} TESSERA_${role}_URL`,
    ]),
    [{ TESSERA_RATE_LIMITS: 'off' }, 'TESSERA_RATE_LIMITS must be on'],
    [{ TESSERA_RATE_LIMITS: 'off', TESSERA_URL: 'https://notlocalhost' }, 'TESSERA_RATE_LIMITS must be on'],
    [
      { TESSERA_RATE_LIMITS: 'off', TESSERA_URL: 'https://localhost', TESSERA_VERIFIER_URL: 'https://rp.example' },
      'TESSERA_RATE_LIMITS must be on',
    ],
  ])('refuses %j', (change, problem) => {
    expect(() => parseConfig({ ...safe, ...change })).toThrow(`In production, ${problem}`)
  })
})

describe('.env.example', () => {
  const text = readFileSync(new URL('../../.env.example', import.meta.url), 'utf8')
  const examples = Object.fromEntries(Array.from(text.matchAll(/^# ([A-Z_]+)=(.*)$/gm), (match) => match.slice(1)))

  it('lists every setting', () => expect(Object.keys(examples)).toEqual(expect.arrayContaining(SETTING_NAMES)))

  it('shows the defaults', () => {
    const withoutDefault = { DATABASE_URL: '', TESSERA_SMTP_URL: '', TESSERA_DNS_SERVERS: '' }
    expect(parseConfig({ ...examples, ...withoutDefault })).toEqual(parseConfig({}))
  })
})
