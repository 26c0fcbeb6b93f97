import { expect, test } from 'vitest'
import { portalPath, signInAgainPath, withQuery } from './paths'

test.each(['/portal', '/portal/security', '/portal/staff/wallets?q=a%40b&filter=all'])('%s is followed', (next) => {
  expect(portalPath(next)).toBe(next)
})

test.each([
  'https://elsewhere.example/portal',
  '//elsewhere.example/portal',
  '/portal/../wallet',
  '/portal/%2e%2e/wallet',
  '/portal\\..\\\\elsewhere.example',
  '/portal/..//elsewhere.example',
  '/portals',
  'javascript:alert(1)',
  '',
  undefined,
  [['/portal', '/portal']],
])('%s is not followed', (next) => {
  expect(portalPath(next)).toBeUndefined()
})

test('empty parameters are left out', () => {
  expect(withQuery('/portal', { q: '', after: undefined })).toBe('/portal')
  expect(withQuery('/portal', { q: 'a&b' })).toBe('/portal?q=a%26b')
})

test('a session that ends while signing in keeps its destination', () => {
  const path = '/portal/sign-in?next=%2Fportal%2Fdata&notice=ended'
  expect(signInAgainPath({ pathname: '/portal/data', search: '' })).toBe(path)
  expect(signInAgainPath({ pathname: '/portal/sign-in', search: '?next=/portal/data' })).toBe(path)
})
