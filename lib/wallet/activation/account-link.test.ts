import { beforeEach, expect, test, vi } from 'vitest'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { accountGrant, beginAccountLink, forgetAccountGrant, receiveAccountLink } from './account-link'

const begin = () => beginAccountLink({ portal: 'https://provider.example/portal' })
const receive = () => receiveAccountLink('https://wallet.example/wallet#activation_code=code')

beforeEach(() => {
  const items = new Map()
  vi.stubGlobal('sessionStorage', {
    getItem: (key) => items.get(key) ?? null,
    setItem: (key, value) => items.set(key, value),
    removeItem: (key) => items.delete(key),
  })
})

test('the portal gets the digest of the verifier that goes with the code', () => {
  const link = begin()
  expect(accountGrant()).toBeUndefined()
  expect(receive()).toBe(true)
  const { activation_code, code_verifier } = accountGrant()
  expect(activation_code).toBe('code')
  expect(link).toBe(`https://provider.example/portal/link?code_challenge=${sha256Base64Url(code_verifier)}`)
})

test('a code that this tab did not ask for is no grant, even once it does ask', () => {
  receive()
  expect(accountGrant()).toBeUndefined()
  begin()
  expect(accountGrant()).toBeUndefined()
})

test('a code is read from the fragment only', () => {
  begin()
  expect(receiveAccountLink('https://wallet.example/wallet?activation_code=code')).toBe(false)
  expect(accountGrant()).toBeUndefined()
})

test('the challenge stays the same until the grant is forgotten', () => {
  const link = begin()
  expect(begin()).toBe(link)
  receive()
  forgetAccountGrant()
  expect(accountGrant()).toBeUndefined()
  expect(begin()).not.toBe(link)
})
