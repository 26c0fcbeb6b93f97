import type { Template } from 'pkcs11js'
import { type Binding, labelOf, type Use } from './token'

const ABILITIES = ['CKA_SIGN', 'CKA_DECRYPT', 'CKA_UNWRAP', 'CKA_DERIVE'] as const
const SECRET_KEY_ABILITIES = [...ABILITIES, 'CKA_VERIFY', 'CKA_ENCRYPT', 'CKA_WRAP'] as const

/** A key that could both wrap and decrypt would give holder keys away. */
const ALLOWED: Record<Use, (typeof SECRET_KEY_ABILITIES)[number][]> = {
  signing: ['CKA_SIGN'],
  agreement: ['CKA_DERIVE'],
  sealing: ['CKA_ENCRYPT', 'CKA_DECRYPT'],
  digest: ['CKA_SIGN'],
  wrapping: ['CKA_WRAP', 'CKA_UNWRAP'],
}

/** The object identifier of P-256, in DER. */
const P256 = Buffer.from('06082a8648ce3d030107', 'hex')

/** Tokens differ in their defaults, so every ability is stated. */
function abilities(p: Binding, use: Use): Template {
  const names = use === 'signing' || use === 'agreement' ? ABILITIES : SECRET_KEY_ABILITIES
  return names.map((name) => ({ type: p[name], value: ALLOWED[use].includes(name) }))
}

export const longTermKey = (p: Binding, use: Use, id: Uint8Array): Template => [
  { type: p.CKA_TOKEN, value: true },
  { type: p.CKA_PRIVATE, value: true },
  { type: p.CKA_SENSITIVE, value: true },
  { type: p.CKA_EXTRACTABLE, value: false },
  { type: p.CKA_ID, value: Buffer.from(id) },
  { type: p.CKA_LABEL, value: labelOf(use) },
  ...abilities(p, use),
  { type: p.CKA_COPYABLE, value: false },
  { type: p.CKA_MODIFIABLE, value: false },
]

export const publicKey = (p: Binding): Template => [
  { type: p.CKA_TOKEN, value: false },
  { type: p.CKA_EC_PARAMS, value: P256 },
]

/** It lives for one operation. Only a new one can be wrapped, and being sensitive it leaves in no other way. */
export const holderKey = (p: Binding, { isNew }: { isNew: boolean }): Template => [
  { type: p.CKA_CLASS, value: p.CKO_PRIVATE_KEY },
  { type: p.CKA_KEY_TYPE, value: p.CKK_EC },
  { type: p.CKA_TOKEN, value: false },
  { type: p.CKA_PRIVATE, value: true },
  { type: p.CKA_SENSITIVE, value: true },
  { type: p.CKA_EXTRACTABLE, value: isNew },
  ...abilities(p, 'signing'),
]

/** The outcome of one key agreement, which opens one message. */
export const sharedSecret = (p: Binding): Template => [
  { type: p.CKA_CLASS, value: p.CKO_SECRET_KEY },
  { type: p.CKA_KEY_TYPE, value: p.CKK_GENERIC_SECRET },
  { type: p.CKA_TOKEN, value: false },
  { type: p.CKA_SENSITIVE, value: false },
  { type: p.CKA_EXTRACTABLE, value: true },
  { type: p.CKA_VALUE_LEN, value: 32 },
]
