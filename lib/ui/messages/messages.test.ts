import { createTranslator } from 'next-intl'
import { expect, test } from 'vitest'
import { CHAIN_PROBLEMS } from '@/lib/formats/x509/chain-fault'
import { WALLET_ERROR_CODES } from '@/lib/wallet/wallet-error'
import { en } from './en'

function texts(node: unknown): string[] {
  return typeof node === 'string' ? [node] : Object.values(node as object).flatMap(texts)
}

test('every wallet error has a title and a text, and no other code has', () => {
  expect(Object.keys(en.problems.codes).sort()).toEqual([...WALLET_ERROR_CODES].sort())
  for (const { title, text } of Object.values(en.problems.codes)) expect(title && text).toBeTruthy()
})

test('every way in which a chain fails has its words', () => {
  expect(Object.keys(en.problems.chain.problems)).toEqual([...CHAIN_PROBLEMS])
})

test('every message can be formatted', () => {
  for (const message of texts(en)) {
    const values = Object.fromEntries([...message.matchAll(/\{(\w+)/g)].map(([, name]) => [name, 2]))
    for (const [, tag] of message.matchAll(/<(\w+)>/g)) values[tag] = (text) => text
    const t = createTranslator({ locale: 'en', messages: { message }, onError: (error) => expect.fail(error.message) })
    expect(t.markup('message', values)).not.toMatch(/[{}]/)
  }
})

test('the wallet speaks no protocol jargon', () => {
  const jargon = /\b(PID|credential|attestation|verifier|relying party|token|nonce|mdoc|JWT|OpenID|vault|HSM)\b/i
  expect(
    texts([en.wallet, en.problems, en.pseudonyms, en.rights, en.issuer]).filter((text) => jargon.test(text)),
  ).toEqual([])
})
