import { CheckError } from './check-error'
import { withoutLineMarks } from './pasted'

// Each alternative may end with the text, so that none is tried twice over the same stretch.
const STRING = String.raw`"(?:\\.|[^"\\\n])*"?`
const FENCE = '```\\w*'
const STRING_OR_DECORATION = new RegExp(
  String.raw`${STRING}|[“„][^“”"\n]*[“”]?|//.*|${FENCE}|/\*[^]*?(?:\*/|$)|[^\S\n]|\p{Cf}`,
  'gu',
)
const STRING_OR_LAST_COMMA = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])`, 'g')
const VALUE = new RegExp(String.raw`${STRING}|true|false|null|-?\d[\d.e+-]*`, 'g')

/** Keeps every length and line, so that a position still points into what was given. */
function plain(part: string): string {
  if (part.startsWith('"')) return part
  return /^[“„]/.test(part) ? part.replace(/[“”„]/g, '"') : part.replace(/[^\n]/g, ' ')
}

/** For a stray word, the engine's message quotes the input instead of saying where it is. */
function positionOf({ message }: Error, json: string): number {
  const stated = /at position (\d+)/.exec(message)?.[1]
  return stated ? Number(stated) : json.replace(VALUE, (part) => ' '.repeat(part.length)).search(/[^\s{}[\]:,]/)
}

/** JSON as editors and word processors leave it: with comments, a last comma, curly quotes or odd spaces. */
export function readJsonText(text: string): unknown {
  if (text.trim() === '') throw new CheckError('malformed', 'The input is empty; it should hold JSON.')
  const json = text.replace(STRING_OR_DECORATION, plain).replace(STRING_OR_LAST_COMMA, plain)
  try {
    return JSON.parse(json)
  } catch (error) {
    const position = positionOf(error as Error, json)
    const place = position < 0 ? '' : ` at line ${json.slice(0, position).split('\n').length}`
    throw new CheckError('malformed', `The input is not valid JSON${place}. Check its quotes, commas and brackets.`)
  }
}

/** The JSON object or array that a text is, without quotes, a Markdown fence, comment lines or a mail's `>`. */
export const jsonIn = (text: string): string | undefined => unquoted(withoutLineMarks(text)) ?? unquoted(text)

function unquoted(text: string): string | undefined {
  const start = /^(?:[\s\p{Cf}'"`]|json\b|\/\/.*\n)*/u.exec(text)?.[0].length ?? 0
  if (!/[[{]/.test(text.charAt(start))) return undefined
  const end = Math.max(text.lastIndexOf('}'), text.lastIndexOf(']')) + 1
  // Anything else after the end is left for the reader to refuse.
  return /^[\s'"`,;]*$/.test(text.slice(end)) ? text.slice(start, end) : text.slice(start)
}

/** For JSON in which no text starts or ends with a space on purpose. */
export const withTrimmedTexts = (value: unknown): unknown =>
  JSON.parse(JSON.stringify(value), (_, member) => (typeof member === 'string' ? member.trim() : member))
