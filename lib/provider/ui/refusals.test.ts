import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { en } from '@/lib/ui/messages/en'

const sourcesIn = (folder: string): string[] =>
  readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => /(?<!\.test)\.tsx?$/.test(name))
    .map((name) => `${folder}/${name}`)

const SOURCES = [
  ...['accounts', 'issuer/staff', 'issuer/ui', 'provider/portal', 'provider/staff', 'provider/ui', 'ui/portal'].flatMap(
    (name) => sourcesIn(`lib/${name}`),
  ),
  ...['console', 'relying-parties'].flatMap((name) => sourcesIn(`lib/verifier/${name}`)),
  ...['throttle', 'webauthn', 'http/endpoint', 'http/read-body'].map((name) => `lib/platform/${name}.ts`),
  ...['apply-event', 'source', 'supply-claims'].map((name) => `lib/issuer/sources/${name}.ts`),
  'lib/issuer/offers/create-offer.ts',
  'lib/provider/refusals.ts',
  'lib/provider/activation/activation-grant.ts',
]

/** These share a file with the actions' refusals, but go only to wallets and API clients. */
const FOR_PROGRAMS = ['claims_not_registered', 'invalid_grant', 'instance_revoked', 'unknown_instance']

const CODE = /(?:(?:HttpError|refusal)\(\s*\d+,|fieldError\([^,]+,|new Refusal\()\s*'(\w+)'/g

test('every refusal that an action can give has plain words, and no other code has', () => {
  const found = SOURCES.flatMap((file) => [...readFileSync(file, 'utf8').matchAll(CODE)].map(([, code]) => code))
  const codes = [...new Set(found)].filter((code) => !FOR_PROGRAMS.includes(code))
  expect(Object.keys(en.portal.refusals).sort()).toEqual(codes.sort())
})

test("people's pages speak no jargon", () => {
  const { fields, ...portal } = en.portal
  const texts = (node: unknown): string[] => (typeof node === 'string' ? [node] : Object.values(node).flatMap(texts))
  const jargon = /\b(PID|credential|attestation|instance|factor|session|token|TOTP|WebAuthn|HSM|purge)s?\b/i
  expect(texts(portal).filter((text) => jargon.test(text))).toEqual([])
})
