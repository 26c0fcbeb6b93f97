import { expect, test } from 'vitest'
import { describeBrowser, deviceLabel } from './user-agent'

const factsOf = (agent) =>
  describeBrowser(new Request('https://tessera.example', { headers: agent ? { 'user-agent': agent } : {} }))

const chrome = (version) =>
  `Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${version} Mobile Safari/537.36`

test.each([
  ['Chrome, Android', '140.0.1.2', chrome('140.0.1.2')],
  ['Firefox, Windows', '141.0', 'Mozilla/5.0 (Windows NT 10.0; Win64; x64; rv:141.0) Gecko/20100101 Firefox/141.0'],
  [
    'Safari, iOS',
    '18.1',
    'Mozilla/5.0 (iPhone; CPU iPhone OS 18_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko) Version/18.1 Mobile/15E148 Safari/604.1',
  ],
])('%s is recognised with its version %s', (label, version, agent) => {
  expect([deviceLabel(factsOf(agent)), factsOf(agent).browserVersion]).toEqual([label, version])
})

test('a browser that says nothing has an empty label', () => {
  expect(deviceLabel(factsOf(undefined))).toBe('')
})

test('a version has at most four numbers, each of which fits the database’s integers', () => {
  expect(factsOf(chrome('1.2.3.4.5')).browserVersion).toBe('1.2.3.4')
  expect(factsOf(chrome('9'.repeat(20))).browserVersion).toBe('999999999')
})

test('a made-up name is cut to forty plain characters', () => {
  expect(factsOf(`<b>${'x'.repeat(100)}/1.0 more`).browser).toBe(`b${'x'.repeat(39)}`)
})
