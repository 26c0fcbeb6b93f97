import { expect, test } from 'vitest'
import { printJson, printScript } from './print-value'

const text =
  '{"__proto__":{"a":[]},"it\'s":["\\u001b[2J\\u009b\\u202e\\u2028\\udb40\\udc01\\ud800",null,1.5,{}],"b":"é😀"}'

test('JSON and script both say exactly the value', () => {
  expect(JSON.stringify(JSON.parse(printJson(JSON.parse(text))))).toBe(JSON.stringify(JSON.parse(text)))
  expect(JSON.stringify(new Function(`return ${printScript(JSON.parse(text))}`)())).toBe(
    JSON.stringify(JSON.parse(text)),
  )
})

test('nothing unseen is left for a terminal to act on', () => {
  expect(printJson(JSON.parse(text)).replace(/[\n -~]/g, '')).toBe('é😀')
})
