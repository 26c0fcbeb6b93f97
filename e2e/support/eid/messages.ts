// What the schema of TR-03130, version 2.4, asks of the messages of the eID-Interface.
import { childrenOf, demand } from './soap'

export const EID = 'http://bsi.bund.de/eID/'

export const OPERATIONS = `DocumentType IssuingState DateOfExpiry GivenNames FamilyNames ArtisticName AcademicTitle
  DateOfBirth PlaceOfBirth Nationality BirthName PlaceOfResidence CommunityID ResidencePermitI RestrictedID
  AgeVerification PlaceVerification`.split(/\s+/)

/** Elements in their order, or text. */
export type Tree = string | { [name: string]: Tree | undefined }

/** A pattern for text, or a sequence of elements, of which those that end in `?` may be missing. */
type Rule = RegExp | { [name: string]: Rule }

const LEVEL =
  /^http:\/\/(eidas\.europa\.eu\/LoA\/(low|substantial|high)|bsi\.bund\.de\/eID\/LoA\/(normal|substantiell|hoch))$/

const REQUESTS: Record<string, Rule> = {
  useIDRequest: {
    UseOperations: Object.fromEntries(OPERATIONS.map((name) => [name, /^(REQUIRED|ALLOWED|PROHIBITED|)$/])),
    'LevelOfAssuranceRequest?': LEVEL,
  },
  getResultRequest: { Session: { ID: /^([\da-f]{2}){16,}$/i }, RequestCounter: /^-?\d{1,9}$/ },
}

function read(node: Element, rule: Rule): Tree {
  const children = childrenOf(node)
  demand(node.namespaceURI === EID, `${node.localName} in its namespace`)
  if (rule instanceof RegExp) {
    demand(children.length === 0 && rule.test(node.textContent ?? ''), `a valid ${node.localName}`)
    return node.textContent ?? ''
  }
  const tree: Record<string, Tree> = {}
  for (const [entry, inner] of Object.entries(rule)) {
    const name = entry.replace('?', '')
    if (children[0]?.localName === name) tree[name] = read(children.shift() as Element, inner)
    else demand(entry.endsWith('?'), `${name} in its place`)
  }
  demand(children.length === 0, `no ${children[0]?.localName} here`)
  return tree
}

export function readRequest(request: Element): Tree {
  demand(Object.hasOwn(REQUESTS, request.localName), 'a known request')
  return read(request, REQUESTS[request.localName])
}

export function write(tree: Tree): string {
  if (typeof tree === 'string') return tree.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  return Object.entries(tree)
    .map(([name, inner]) => (inner === undefined ? '' : `<${name}>${write(inner)}</${name}>`))
    .join('')
}

/** `error` is the end of a result code, such as `getResult#noResultYet`. */
export function response(operation: string, content: Tree, error?: string): string {
  const result = {
    ResultMajor: `http://www.bsi.bund.de/ecard/api/1.1/resultmajor#${error ? 'error' : 'ok'}`,
    ResultMinor: error && `http://www.bsi.bund.de/eid/server/2.0/resultminor/${error}`,
  }
  const status = `<Result xmlns="urn:oasis:names:tc:dss:1.0:core:schema">${write(result)}</Result>`
  return `<${operation}Response xmlns="${EID}">${write(content)}${status}</${operation}Response>`
}

/** What happens at the card. `chip` holds the differences from Erika's. */
export type Reading = { chip?: Record<string, Tree | undefined>; withheld?: string[]; level?: string }

const ERIKA = {
  DocumentType: 'ID',
  IssuingState: 'D',
  DateOfExpiry: `${new Date().getFullYear() + 5}-10-31`,
  GivenNames: 'ERIKA',
  FamilyNames: 'MUSTERMANN',
  ArtisticName: '',
  DateOfBirth: { DateString: '19640812', DateValue: '1964-08-12' },
  PlaceOfBirth: { FreetextPlace: 'BERLIN' },
  Nationality: 'D',
  BirthName: 'GABLER',
  PlaceOfResidence: { StructuredPlace: { Street: 'HEIDESTRAẞE 17', City: 'KÖLN', Country: 'D', ZipCode: '51147' } },
  RestrictedID: { ID: 'E71CA5ED'.repeat(8) },
}

/** The content of a `getResultResponse`: only what was asked for, released, and on the chip. */
export function resultOf(reading: Reading, isAsked = (_operation: string) => true): Tree {
  const { withheld = [], level = 'http://bsi.bund.de/eID/LoA/hoch' } = reading
  const chip: Record<string, Tree | undefined> = { ...ERIKA, ...reading.chip }
  const fateOf = (name: string) => {
    if (!isAsked(name) || withheld.includes(name)) return 'PROHIBITED'
    return chip[name] === undefined ? 'NOTONCHIP' : 'ALLOWED'
  }
  return {
    PersonalData: Object.fromEntries(
      OPERATIONS.map((name) => [name, fateOf(name) === 'ALLOWED' ? chip[name] : undefined]),
    ),
    OperationsAllowedByUser: Object.fromEntries(OPERATIONS.map((name) => [name, fateOf(name)])),
    LevelOfAssuranceResult: level || undefined,
  }
}
