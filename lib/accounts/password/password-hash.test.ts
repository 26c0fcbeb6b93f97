import { scryptSync } from 'node:crypto'
import { expect, test } from 'vitest'
import { checkNewPassword, hashPassword, verifyPassword } from './password-hash'

const PASSWORD = 'un café très fort'
const stored = await hashPassword(PASSWORD)

test('a hash opens with its password and no other', async () => {
  expect([await verifyPassword(PASSWORD, stored), await verifyPassword(`${PASSWORD} `, stored)]).toEqual([true, false])
})

test('a password may be typed with its accents composed or not', async () => {
  expect(await verifyPassword(PASSWORD.normalize('NFD'), stored)).toBe(true)
})

test('each hash has a salt of its own', async () => {
  expect(await hashPassword(PASSWORD)).not.toBe(stored)
})

test('a hash is checked at the cost that it was made with', async () => {
  const hash = scryptSync(PASSWORD, Buffer.from('salt', 'base64url'), 32, { N: 1024, r: 4, p: 2 })
  expect(await verifyPassword(PASSWORD, `scrypt$10$4$2$salt$${hash.toString('base64url')}`)).toBe(true)
})

test('no password opens an account that has none', async () => {
  expect(await verifyPassword('', null)).toBe(false)
})

test.each([
  ['eleven characters', 'abcdefghijk'],
  ['eleven characters in more code units', '😀😁😂🤣😃😄😅😆😉😊😋'],
  ['201 characters', `${'abcde'.repeat(40)}f`],
  ['four different characters', 'abcdabcdabcd'],
  ['the e-mail address', ' Erika@Example.test'],
])('a new password of %s is refused', (_, password) => {
  expect(() => checkNewPassword(password, 'erika@example.test')).toThrow(
    expect.objectContaining({ code: 'weak_password' }),
  )
})

test.each([12, 200])('a new password of %i characters is accepted', (length) => {
  expect(() => checkNewPassword('abcde'.repeat(40).slice(0, length))).not.toThrow()
})
