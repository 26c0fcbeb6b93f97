import { expect, it } from 'vitest'
import { utf8 } from '@/lib/formats/bytes'
import { decrypt, encrypt } from '../vault/encryption'
import { openWithPassphrase, protectWithPassphrase } from './passphrase-protection'

const passphrase = 'grüne Äpfel im März'
const { protection, key } = await protectWithPassphrase(passphrase)

it('opens the same key however the keyboard composes accents, and with a space at the end', async () => {
  const opened = await openWithPassphrase(protection, `${passphrase.normalize('NFD')} `)
  expect(await decrypt(opened, await encrypt(key, utf8('card'), 'test'), 'test')).toEqual(utf8('card'))
})

it('refuses another passphrase', async () => {
  await expect(openWithPassphrase(protection, passphrase.toLowerCase())).rejects.toMatchObject({
    code: 'wrong_passphrase',
  })
})

it('stretches with Argon2id and gives a key that cannot be exported', () => {
  expect(protection.cost).toMatchObject({ kdf: 'argon2id', memoryKib: 19 * 1024, passes: 2 })
  expect(key.extractable).toBe(false)
})

it.each(['eleven char', '   short one    ', 'abababababababab', '🍏🍎🍐🍊🍋🍌'])('refuses %j as weak', async (weak) => {
  await expect(protectWithPassphrase(weak)).rejects.toMatchObject({ code: 'weak_passphrase' })
})
