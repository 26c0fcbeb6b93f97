import { isIP } from 'node:net'
import { resolve } from 'node:path'
import { z } from 'zod'
import { UNLOCK_METHODS, type UnlockMethod } from '@/lib/protocol/wallet-backend/unlock-method'
import { unsafeForProduction } from './production'
import { dropSingleton, singleton } from './singleton'

export const ROLES = ['wallet', 'provider', 'issuer', 'verifier', 'registry'] as const
export type Role = (typeof ROLES)[number]

/** One role, or any of several. */
export type Roles = Role | readonly Role[]

/** Those that have pages in the portal, and so need its accounts and its mail. */
export const PORTAL_ROLES: readonly Role[] = ['provider', 'issuer', 'verifier']

/** All but the wallet, whose node only hands out the app. */
export const SERVICE_ROLES: readonly Role[] = [...PORTAL_ROLES, 'registry']

const IDENTITY_SOURCES = ['specimen', 'oidc', 'eid'] as const
const KEY_STORES = ['software', 'pkcs11'] as const

export type Config = {
  port: number
  host: string
  mode: 'demo' | 'production'
  roles: Role[]
  dataDir: string
  databaseUrl: string | undefined
  postgresVersion: number | undefined
  secret: string | undefined
  keyStore: (typeof KEY_STORES)[number]
  origins: Record<'app' | 'wallet' | 'provider' | 'issuer' | 'verifier', string>
  statusTtl: number
  unlockMethods: UnlockMethod[]
  identitySource: (typeof IDENTITY_SOURCES)[number]
  pidPerPerson: 'one' | 'many'
  issuerCountry: string
  retention: { recordDays: number; eventDays: number; resultSeconds: number; requestLogDays: number; batchSize: number }
  smtpUrl: string | undefined
  mailFrom: string
  dnsServers: string[] | undefined
  internalOrigins: string[]
  relay: boolean
  rateLimits: boolean
  trustedProxies: number
  logLevel: string
  metrics: { host: string; port: number | undefined }
  shutdown: { delaySeconds: number; timeoutSeconds: number }
}

export class ConfigError extends Error {
  override readonly name = 'ConfigError'
}

const origin = z
  .url({ protocol: /^https?$/, error: 'must be an http or https URL' })
  .refine((text) => !URL.canParse(text) || new URL(text).href === `${new URL(text).origin}/`, 'must have no path')
  .transform((text) => new URL(text).origin)

export const wholeNumber = (min: number, max: number) => {
  const error = `must be a whole number from ${min} to ${max}`
  return z.string().regex(/^\d+$/, error).transform(Number).pipe(z.number().min(min, error).max(max, error))
}

export const oneOf = <const T extends readonly string[]>(values: T) =>
  z.enum(values, `must be one of ${values.join(', ')}`)

const listOf = <const T extends readonly string[]>(values: T) =>
  z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(oneOf(values)).min(1, 'must name at least one value'))
    .default([...values])

function isDnsServer(text: string): boolean {
  const [, address = text, port = '53'] = /^\[(.+)\]:(\d+)$/.exec(text) ?? /^([\d.]+):(\d+)$/.exec(text) ?? []
  return isIP(address) !== 0 && Number(port) > 0 && Number(port) < 65536
}

const settingsSchema = z.object({
  PORT: wholeNumber(1, 65535).default(3000),
  TESSERA_HOST: z.string().optional(),
  TESSERA_URL: origin.optional(),
  TESSERA_WALLET_URL: origin.optional(),
  TESSERA_PROVIDER_URL: origin.optional(),
  TESSERA_ISSUER_URL: origin.optional(),
  TESSERA_VERIFIER_URL: origin.optional(),
  TESSERA_MODE: oneOf(['demo', 'production']).default('demo'),
  TESSERA_ROLES: listOf(ROLES),
  TESSERA_DATA_DIR: z.string().default('.tessera'),
  TESSERA_POSTGRES_VERSION: wholeNumber(15, 99).optional(),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must be a postgresql:// URL')
    .optional(),
  TESSERA_SECRET: z.string().min(32, 'must have at least 32 characters').optional(),
  TESSERA_KEY_STORE: oneOf(KEY_STORES).optional(),
  TESSERA_STATUS_TTL: wholeNumber(1, 43_200).default(60),
  TESSERA_UNLOCK_METHODS: listOf(UNLOCK_METHODS),
  TESSERA_IDENTITY_SOURCE: oneOf(IDENTITY_SOURCES).default('specimen'),
  TESSERA_PID_PER_PERSON: oneOf(['one', 'many']).default('one'),
  TESSERA_ISSUER_COUNTRY: z
    .string()
    .regex(/^[A-Z]{2}$/, 'must be a country code of two capital letters, such as DE')
    .default('DE'),
  TESSERA_RECORD_RETENTION_DAYS: wholeNumber(0, 36_500).default(90),
  TESSERA_EVENT_RETENTION_DAYS: wholeNumber(1, 36_500).default(365),
  TESSERA_RESULT_RETENTION_SECONDS: wholeNumber(1, 86_400).default(900),
  TESSERA_REQUEST_LOG_DAYS: wholeNumber(2, 365).default(7),
  TESSERA_RETENTION_BATCH: wholeNumber(1, 100_000).default(1000),
  TESSERA_SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be an smtp:// or smtps:// URL' }).optional(),
  TESSERA_MAIL_FROM: z
    .string()
    .regex(/^[^\r\n]*\S@\S[^\r\n]*$/, 'must be an e-mail address')
    .optional(),
  TESSERA_DNS_SERVERS: z
    .string()
    .transform((text) => text.split(/[\s,]+/))
    .refine((servers) => servers.every(isDnsServer), 'must be IP addresses, each with an optional port')
    .optional(),
  TESSERA_INTERNAL_ORIGINS: z
    .string()
    .transform((text) => text.split(/[\s,]+/).filter(Boolean))
    .pipe(z.array(origin))
    .default([]),
  TESSERA_RELAY: oneOf(['on', 'off']).default('on'),
  TESSERA_RATE_LIMITS: oneOf(['on', 'off']).default('on'),
  TESSERA_TRUSTED_PROXIES: wholeNumber(0, 10).default(0),
  TESSERA_LOG_LEVEL: oneOf(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  TESSERA_METRICS_PORT: wholeNumber(1, 65535).optional(),
  TESSERA_METRICS_HOST: z.string().default('127.0.0.1'),
  TESSERA_SHUTDOWN_DELAY_SECONDS: wholeNumber(0, 300).default(0),
  TESSERA_SHUTDOWN_TIMEOUT_SECONDS: wholeNumber(1, 300).default(15),
})

export const SETTING_NAMES: string[] = Object.keys(settingsSchema.shape)

/** Also for a part with settings of its own. A blank counts as not set, and each message continues its setting's name. */
export function readSettings<S extends z.ZodObject>(
  schema: S,
  environment: Record<string, string | undefined>,
): z.output<S> {
  const given = Object.keys(schema.shape).map((name) => [name, environment[name]?.trim() || undefined])
  const result = schema.safeParse(Object.fromEntries(given), {
    error: ({ input }) => (input === undefined ? 'must be set' : undefined),
  })
  if (result.success) return result.data
  throw new ConfigError(result.error.issues.map((issue) => `${String(issue.path[0])} ${issue.message}.`).join('\n'))
}

export function parseConfig(environment: Record<string, string | undefined>): Config {
  const settings = readSettings(settingsSchema, environment)
  const app = settings.TESSERA_URL ?? new URL(`http://localhost:${settings.PORT}`).origin
  const parsed: Config = {
    port: settings.PORT,
    host: settings.TESSERA_HOST ?? (settings.TESSERA_MODE === 'demo' ? '127.0.0.1' : '0.0.0.0'),
    mode: settings.TESSERA_MODE,
    roles: settings.TESSERA_ROLES,
    dataDir: resolve(settings.TESSERA_DATA_DIR),
    databaseUrl: settings.DATABASE_URL,
    postgresVersion: settings.TESSERA_POSTGRES_VERSION,
    secret: settings.TESSERA_SECRET,
    keyStore: settings.TESSERA_KEY_STORE ?? 'software',
    origins: {
      app,
      wallet: settings.TESSERA_WALLET_URL ?? app,
      provider: settings.TESSERA_PROVIDER_URL ?? app,
      issuer: settings.TESSERA_ISSUER_URL ?? app,
      verifier: settings.TESSERA_VERIFIER_URL ?? app,
    },
    statusTtl: settings.TESSERA_STATUS_TTL,
    unlockMethods: settings.TESSERA_UNLOCK_METHODS,
    identitySource: settings.TESSERA_IDENTITY_SOURCE,
    pidPerPerson: settings.TESSERA_PID_PER_PERSON,
    issuerCountry: settings.TESSERA_ISSUER_COUNTRY,
    retention: {
      recordDays: settings.TESSERA_RECORD_RETENTION_DAYS,
      eventDays: settings.TESSERA_EVENT_RETENTION_DAYS,
      resultSeconds: settings.TESSERA_RESULT_RETENTION_SECONDS,
      requestLogDays: settings.TESSERA_REQUEST_LOG_DAYS,
      batchSize: settings.TESSERA_RETENTION_BATCH,
    },
    smtpUrl: settings.TESSERA_SMTP_URL,
    mailFrom:
      settings.TESSERA_MAIL_FROM ?? `Tessera <no-reply@${new URL(settings.TESSERA_PROVIDER_URL ?? app).hostname}>`,
    dnsServers: settings.TESSERA_DNS_SERVERS,
    internalOrigins: settings.TESSERA_INTERNAL_ORIGINS,
    relay: settings.TESSERA_RELAY === 'on',
    rateLimits: settings.TESSERA_RATE_LIMITS === 'on',
    trustedProxies: settings.TESSERA_TRUSTED_PROXIES,
    logLevel: settings.TESSERA_LOG_LEVEL,
    metrics: { host: settings.TESSERA_METRICS_HOST, port: settings.TESSERA_METRICS_PORT },
    shutdown: {
      delaySeconds: settings.TESSERA_SHUTDOWN_DELAY_SECONDS,
      timeoutSeconds: settings.TESSERA_SHUTDOWN_TIMEOUT_SECONDS,
    },
  }
  if (parsed.metrics.port === parsed.port) throw new ConfigError('TESSERA_METRICS_PORT must differ from PORT.')
  const unsafe = parsed.mode === 'production' ? unsafeForProduction(parsed) : []
  if (parsed.mode === 'production' && !settings.TESSERA_KEY_STORE) {
    unsafe.push('TESSERA_KEY_STORE must be pkcs11, or software to do without an HSM')
  }
  if (unsafe.length > 0) throw new ConfigError(unsafe.map((problem) => `In production, ${problem}.`).join('\n'))
  return parsed
}

export const config = (): Config => singleton('config', () => parseConfig(process.env))

export const serves = (roles: Roles): boolean => [roles].flat().some((role) => config().roles.includes(role))

export function reloadConfig(): Config {
  dropSingleton('config')
  return config()
}
