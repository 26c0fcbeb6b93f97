import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { loadEnvFile } from './env-file.mjs'

function load(content: string | Buffer, env: Record<string, string> = {}): Record<string, string> {
  const folder = mkdtempSync(join(tmpdir(), 'tessera-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  writeFileSync(join(folder, '.env'), content)
  loadEnvFile(join(folder, '.env'), env)
  return env
}

test('the real environment wins', () => {
  expect(load('A=file\nB=file\n', { A: 'real' })).toEqual({ A: 'real', B: 'file' })
})

test('reads what Windows editors write', () => {
  expect(load('\uFEFFA=1\r\n\r\n# B=2\r\nC="x y"\r\nD=\r\nE=5')).toEqual({ A: '1', C: 'x y', D: '', E: '5' })
})

test.each([
  ['UTF-16', Buffer.from('\uFEFFA=Köln\r\nB=2\r\n', 'utf16le')],
  ['UTF-16 without a mark', Buffer.from('A=Köln\r\nB=2\r\n', 'utf16le')],
  ['big-endian UTF-16', Buffer.from('\uFEFFA=Köln\nB=2', 'utf16le').swap16()],
  ['two joined files', '\uFEFFA=Köln\n\uFEFFB=2'],
  ['carriage returns alone', 'A=Köln\rB=2\r'],
  ['stray spaces', '  A = Köln \t\n \n\t# note\n\u00a0B\u00a0=2  '],
  ['quotes of any kind', "A=“Köln” \nB = '2' # two"],
  ['a shell script', '#!/bin/sh\nexport A="Köln"\nB=1\nexport  B=2 # two'],
  ['a comment in a legacy code page', Buffer.concat([Buffer.from('# für\n', 'latin1'), Buffer.from('A=Köln\nB=2')])],
])('reads %s', (_, content) => expect(load(content)).toEqual({ A: 'Köln', B: '2' }))

test('keeps what quotes enclose', () => {
  const content = 'A=" x # $y "\nB="1\r\n2\\n3"\nC=\'\\n\'\nD=a=b"c\nE= # none'
  expect(load(content)).toEqual({ A: ' x # $y ', B: '1\n2\n3', C: '\\n', D: 'a=b"c', E: '' })
})

test.each([
  ['a wrapped value', 'A=1\nSECRET=abc\ndef\nB=2', /line 3: write NAME=value on one line/],
  ['an open quote', 'A=1\nSECRET= "abc\nB=2', /line 2: .*close any quotes/],
  ['a value in a legacy code page', Buffer.from('A=1\nSECRET=abcü', 'latin1'), /line 2: SECRET is not UTF-8/],
])('refuses %s by its line, without quoting it', (_, content, message) => {
  expect(() => load(content)).toThrow(message)
  expect(() => load(content)).not.toThrow(/abc|def/)
})
