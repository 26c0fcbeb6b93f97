import { z } from 'zod'
import { DAY } from '@/lib/formats/time'
import { ConfigError, config, oneOf, readSettings, wholeNumber } from '@/lib/platform/config'
import { isSafeUrl } from '@/lib/protocol/urls'
import { type Mapping, mappingSetting } from './mapping'
import { readCountry } from './read-values'

const AUTH_METHODS = ['client_secret_basic', 'client_secret_post', 'private_key_jwt'] as const

export type ClientCredential =
  | { method: 'client_secret_basic' | 'client_secret_post'; secret: string }
  | { method: 'private_key_jwt'; keyFile: string; keyId: string | undefined }

export type OidcSettings = {
  issuer: string
  providerName: string
  clientId: string
  credential: ClientCredential
  acrValues: string[]
  maxAge: number
  scope: string
  trustFramework: string | undefined
  mapping: Mapping
  issuingCountry: string
}

/** The operator chose the provider, so unlike a user's address it may be a private one. */
export const mayCall = (url: string): boolean => isSafeUrl(url, config().mode === 'demo')

const issuerSchema = z.object({
  TESSERA_OIDC_ISSUER: z
    .string()
    .refine(mayCall, 'must be an https URL without a password; only demo mode allows http, on loopback')
    .refine((url) => !/[?#]|\/\.well-known\//.test(url), "must be the provider's issuer, with no query or /.well-known")
    .transform((url) => new URL(url).href),
})

const words = z.string().transform((text) => text.split(/[\s,]+/).filter(Boolean))

const settingsSchema = issuerSchema.extend({
  TESSERA_OIDC_NAME: z.string().max(60, 'must have at most 60 characters').optional(),
  TESSERA_OIDC_CLIENT_ID: z.string(),
  TESSERA_OIDC_CLIENT_AUTH: oneOf(AUTH_METHODS).optional(),
  TESSERA_OIDC_CLIENT_SECRET: z.string().optional(),
  TESSERA_OIDC_KEY_FILE: z.string().optional(),
  TESSERA_OIDC_KEY_ID: z.string().optional(),
  TESSERA_OIDC_ACR: words.refine((values) => values.length > 0, 'must name at least one value'),
  TESSERA_OIDC_MAX_AGE: wholeNumber(0, DAY).default(0),
  TESSERA_OIDC_SCOPE: words.default(['profile', 'address']),
  TESSERA_OIDC_TRUST_FRAMEWORK: z.string().optional(),
  TESSERA_OIDC_MAPPING: mappingSetting,
  TESSERA_OIDC_ISSUING_COUNTRY: z
    .string()
    .transform((text) => readCountry(text) ?? '')
    .refine(Boolean, 'must be a country code, such as DE'),
})

export const OIDC_SETTING_NAMES: string[] = Object.keys(settingsSchema.shape)

function credentialOf(settings: z.output<typeof settingsSchema>): ClientCredential {
  const { TESSERA_OIDC_CLIENT_SECRET: secret, TESSERA_OIDC_KEY_FILE: keyFile } = settings
  const method = settings.TESSERA_OIDC_CLIENT_AUTH ?? (keyFile ? 'private_key_jwt' : 'client_secret_basic')
  if (method === 'private_key_jwt') {
    if (!keyFile) throw new ConfigError('TESSERA_OIDC_KEY_FILE must be set for private_key_jwt.')
    return { method, keyFile, keyId: settings.TESSERA_OIDC_KEY_ID }
  }
  if (!secret) throw new ConfigError(`TESSERA_OIDC_CLIENT_SECRET must be set for ${method}.`)
  return { method, secret }
}

/** All that a command needs, so that it runs without the client's secret. */
export const upstreamIssuer = (): string => readSettings(issuerSchema, process.env).TESSERA_OIDC_ISSUER

export function oidcSettings(): OidcSettings {
  const settings = readSettings(settingsSchema, process.env)
  return {
    issuer: settings.TESSERA_OIDC_ISSUER,
    providerName: settings.TESSERA_OIDC_NAME ?? new URL(settings.TESSERA_OIDC_ISSUER).hostname,
    clientId: settings.TESSERA_OIDC_CLIENT_ID,
    credential: credentialOf(settings),
    acrValues: settings.TESSERA_OIDC_ACR,
    maxAge: settings.TESSERA_OIDC_MAX_AGE,
    scope: [...new Set(['openid', ...settings.TESSERA_OIDC_SCOPE])].join(' '),
    trustFramework: settings.TESSERA_OIDC_TRUST_FRAMEWORK,
    mapping: settings.TESSERA_OIDC_MAPPING,
    issuingCountry: settings.TESSERA_OIDC_ISSUING_COUNTRY,
  }
}
