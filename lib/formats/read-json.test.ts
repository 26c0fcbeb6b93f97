import { expect, it } from 'vitest'
import { readJsonText } from './read-json'

it.each([
  ['comments', '// a type\n{ "a": /* one */ [1] }'],
  ['a last comma', '{ "a": [1,], // end\n }'],
  ['a Markdown fence', '```json\n{ "a": [1] }\n```'],
  ['curly quotes', '{ “a”: [1] }'],
  ['odd spaces', '\u200b{\u00a0"a":\u2009[1] }'],
])('reads JSON with %s', (_, text) => expect(readJsonText(text)).toEqual({ a: [1] }))

it('leaves what is inside a string alone', () => {
  const value = ['https://a.example/*b*/', '“x”\u00a0,]', 'a\\"//']
  expect(readJsonText(JSON.stringify(value))).toEqual(value)
})

it.each([
  ['a wrapped string', '{\n"a": "one\ntwo"}', /at line 2/],
  ['a missing comma', '/* a\nb */ {\n"a": 1 "b": 2}', /at line 3/],
  ['a stray word', '{\n"a": true,\n"b": NaN}', /at line 3/],
  ['nothing', ' \n', /empty/],
])('refuses %s', (_, text, message) => expect(() => readJsonText(text)).toThrow(message))
