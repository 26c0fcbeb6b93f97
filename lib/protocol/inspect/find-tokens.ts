import { ARMOUR, withoutLineMarks, withoutPadding } from '@/lib/formats/pasted'
import { jsonIn, readJsonText } from '@/lib/formats/read-json'
import { decodeText } from '@/lib/formats/text'
import { type Found, findInJson } from './find-in-json'
import { isCbor, isCredential, readToken } from './read-token'

/** The value is JSON as it is, or else encoded, and then a quote ends it. */
const FORM_FIELD = /(?:^|[?&#\s"'`‘“„])(vp_token|response)=([[{][^&'`]*[\]}]|["']?[^&"'`’”]*)/

/** The pieces that hold anything, if there are several and each is a credential. */
function asList(pieces: string[], placeOf: (index: number) => string): Found[] | undefined {
  const found = pieces.flatMap((piece, index) =>
    withoutPadding(piece) ? [{ token: readToken(piece), place: placeOf(index) }] : [],
  )
  return found.length > 1 && found.every(({ token }) => isCredential(token)) ? found : undefined
}

function inText(text: string): Found[] {
  const json = jsonIn(text)
  // A line break means nothing in a token, so JSON that a terminal or a mail has wrapped can be joined again.
  if (json) return findInJson(readEither(json, json.replaceAll('\n', '')))
  // A URL's fragment starts like a comment.
  const field = FORM_FIELD.exec(withoutLineMarks(text.replace(/^#(?=\w+=)/, '')))
  if (field) {
    const [, name = '', value = ''] = field
    return findInJson(Object.fromEntries(new URLSearchParams(`${name}=${value.replaceAll('\n', '')}`)))
  }
  const blocks = text.split(ARMOUR).filter((block) => withoutPadding(block))
  return (
    asList(text.split('\n'), (index) => `line ${index + 1}`) ??
    asList(blocks, (index) => `block ${index + 1}`) ?? [{ token: readToken(text) }]
  )
}

function readEither(json: string, joined: string): unknown {
  try {
    return readJsonText(joined)
  } catch {
    return readJsonText(json)
  }
}

/** The credentials in a file or in pasted text: bare, one to a line, or in JSON or a form body. */
export function findTokens(input: Uint8Array): Found[] {
  return isCbor(input) ? [{ token: { cbor: new Uint8Array(input) } }] : inText(decodeText(input))
}
