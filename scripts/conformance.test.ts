import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import ts from 'typescript'
import { expect, test } from 'vitest'

// docs/conformance.md names a test as `its file` and then “its title”. This keeps the page in step with the tests.

const root = join(import.meta.dirname, '..')
const page = readFileSync(join(root, 'docs/conformance.md'), 'utf8')

/** The `test` of `test.each(…)(…)`. */
function calleeOf(node) {
  return ts.isIdentifier(node) ? node.text : node.expression && calleeOf(node.expression)
}

/** As they are written, placeholders included. One that is in a comment, or is always skipped, does not count. */
function titlesIn(source) {
  const titles = []
  function visit(node) {
    if (ts.isCallExpression(node) && ['test', 'it', 'describe'].includes(calleeOf(node))) {
      if (/^[\w.]*\.(skip|todo|fixme)\b/.test(node.expression.getText())) return
      const [title] = node.arguments
      if (title && ts.isStringLiteralLike(title)) titles.push(title.text)
      if (title && ts.isTemplateExpression(title)) titles.push(title.getText().slice(1, -1))
    }
    ts.forEachChild(node, visit)
  }
  visit(ts.createSourceFile('test.ts', source, ts.ScriptTarget.Latest, true))
  return titles
}

const known = new Map()
function titlesOf(file) {
  const path = join(root, file)
  if (!known.has(file)) known.set(file, existsSync(path) ? titlesIn(readFileSync(path, 'utf8')) : undefined)
  return known.get(file)
}

const rowsOf = (text) =>
  text.split('\n').filter((line, at, lines) => /^\| (?!-)/.test(line) && !/^\| -/.test(lines[at + 1]))

function faultsIn(row) {
  const faults = []
  let file
  for (const [, named, title] of row.matchAll(/`([^`]+\.(?:test|spec)\.ts)`|“([^”]+)”/g)) {
    file = named ?? file
    if (named && !titlesOf(named)) faults.push(`There is no file ${named}`)
    if (title && !(file && titlesOf(file)?.includes(title))) faults.push(`There is no test “${title}” in ${file}`)
  }
  return /“|\*\*Limit/.test(row) ? faults : [...faults, `Neither a test nor a limit: ${row}`]
}

test('every row of docs/conformance.md names tests that exist, or a limit', () => {
  expect(rowsOf(page).length).toBeGreaterThan(100)
  expect(rowsOf(page).flatMap(faultsIn)).toEqual([])
})

test('so does every threat in docs/threat-model.md', () => {
  const [, threats] = readFileSync(join(root, 'docs/threat-model.md'), 'utf8').split('## Who is trusted')
  expect(rowsOf(threats).length).toBeGreaterThan(30)
  expect(rowsOf(threats).flatMap(faultsIn)).toEqual([])
})

test.each([
  ['| A | `lib/gone.test.ts` “reads” |', 'There is no file lib/gone.test.ts'],
  ['| A | `scripts/conformance.test.ts` “a title of old” |', 'There is no test “a title of old”'],
  ['| A | “a title without a file” |', 'There is no test'],
  ['| A | `scripts/conformance.test.ts` |', 'Neither a test nor a limit'],
])('the row %s is found out', (row, fault) => expect(faultsIn(row)[0]).toContain(fault))

test('only the titles of tests that run are counted', () => {
  const source = `// test('comment')\nconst text = 'text'\ntest.skip('skipped')\nit.each([['case']])('runs %s', () => {})`
  expect(titlesIn(source)).toEqual(['runs %s'])
})
