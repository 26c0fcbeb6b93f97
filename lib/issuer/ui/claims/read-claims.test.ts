import { expect, test } from 'vitest'
import type { ClaimDefinition } from '../../types/credential-type'
import { MAX_FILE_KILOBYTES, readClaims } from './read-claims'

type Type = ClaimDefinition['type']

const read = (type: Type, text: string) => readClaims([{ name: 'a', type }], { 'claims.a': text })
const file = (bytes: number) => Buffer.alloc(bytes).toString('base64')

test.each<[Type, string, unknown]>([
  ['text', ' Ada ', 'Ada'],
  ['date', '1964-00-00', '1964-00-00'],
  ['integer', '0', 0],
  ['boolean', 'false', false],
  ['json', '[{"b":1}]', [{ b: 1 }]],
])('reads %s from %j', (type, text, value) => {
  expect(read(type, text)).toEqual({ a: value })
})

test.each<[Type, string]>([
  ['date', '1964-02-30'],
  ['date', '12.08.1964'],
  ['integer', '1e3'],
  ['integer', '9007199254740993'],
  ['json', '{b:1}'],
])('refuses as %s %j, naming the field', (type, text) => {
  expect(() => read(type, text)).toThrow(expect.objectContaining({ code: 'invalid_claim', field: 'claims.a' }))
})

test('leaves out what is empty', () => {
  expect(read('integer', ' ')).toEqual({})
})

test('takes a file up to the limit, and never one that the field has cut short', () => {
  expect(read('bytes', file(MAX_FILE_KILOBYTES * 1000))).toHaveProperty('a')
  expect(() => read('bytes', file(MAX_FILE_KILOBYTES * 1000 + 3))).toThrow('invalid_claim')
})
