import { DOMParser } from '@xmldom/xmldom'
import { invalidAnswer } from './eid-error'

export const NS = {
  soap: 'http://schemas.xmlsoap.org/soap/envelope/',
  wsse: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-secext-1.0.xsd',
  wsu: 'http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-wssecurity-utility-1.0.xsd',
  ds: 'http://www.w3.org/2000/09/xmldsig#',
  eid: 'http://bsi.bund.de/eID/',
}

const ELEMENT_NODE = 1

const escapeText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')

/** A string is text, and is escaped. A list holds elements. */
export function element(name: string, content: string | string[] = '', attributes = ''): string {
  const inner = typeof content === 'string' ? escapeText(content) : content.join('')
  return `<${name}${attributes && ` ${attributes}`}>${inner}</${name}>`
}

export function parseXml(xml: string): Element {
  if (/<!(DOCTYPE|ENTITY)/i.test(xml)) throw invalidAnswer('The answer has a document type declaration.')
  // The parser's own messages quote the document.
  const refuse = (): never => {
    throw invalidAnswer('The answer is not well-formed XML.')
  }
  return new DOMParser({ errorHandler: refuse }).parseFromString(xml, 'text/xml')?.documentElement ?? refuse()
}

export const isNamed = (node: Element, namespace: string, name: string): boolean =>
  node.namespaceURI === namespace && node.localName === name

/** Goes by local names, since the guideline's own examples leave some namespaces out. No step may be ambiguous. */
export function find(parent: Element | undefined, ...path: string[]): Element | undefined {
  return path.reduce((node, name) => {
    const children = Array.from(node?.childNodes ?? []).filter((child) => child.nodeType === ELEMENT_NODE) as Element[]
    const [found, second] = children.filter((child) => child.localName === name)
    if (second) throw invalidAnswer(`The answer has more than one ${name}.`)
    return found
  }, parent)
}

/** Undefined for an element that is missing or empty. */
export const textAt = (parent: Element | undefined, ...path: string[]): string | undefined =>
  find(parent, ...path)?.textContent?.trim() || undefined
