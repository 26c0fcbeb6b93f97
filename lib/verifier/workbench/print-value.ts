// JSON and JavaScript for people to read and to paste.

const WIDTH = 64

/** What JSON leaves as it is, though it would not show or could steer a terminal. */
const UNSEEN = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu

const escaped = (text: string): string =>
  text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** Spells out what would hide, or turn the text after it around. */
export const visible = (text: string): string => text.replace(UNSEEN, escaped)

export const quoted = (text: string): string => visible(JSON.stringify(text))

/** In an object literal a plain `__proto__` would set the prototype. */
function scriptKey(name: string): string {
  if (name === '__proto__') return `[${quoted(name)}]`
  return /^[a-z_]\w*$/i.test(name) ? name : quoted(name)
}

function print(value: unknown, key: (name: string) => string, indent: string): string {
  if (typeof value === 'string') return quoted(value)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value) ?? 'null'

  const inner = `${indent}  `
  const isList = Array.isArray(value)
  const parts = isList
    ? value.map((item) => print(item, key, inner))
    : Object.entries(value).flatMap(([name, item]) =>
        item === undefined ? [] : `${key(name)}: ${print(item, key, inner)}`,
      )
  const [open, close] = isList ? '[]' : '{}'
  const line = isList || parts.length === 0 ? `${open}${parts.join(', ')}${close}` : `{ ${parts.join(', ')} }`
  if (indent.length + line.length <= WIDTH && !line.includes('\n')) return line
  return `${open}\n${parts.map((part) => inner + part).join(',\n')}\n${indent}${close}`
}

export const printJson = (value: unknown): string => print(value, quoted, '')

export const printScript = (value: unknown): string => print(value, scriptKey, '')
