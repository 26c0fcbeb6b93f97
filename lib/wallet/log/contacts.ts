import { isSafeUrl, parseUrl } from '@/lib/protocol/urls'
import { type VerifierView, verifierViewSchema } from '../presentation/verifier-view'
import type { LogEntry } from './log'

/** `address` is an https URL, one e-mail address, or a phone number. */
export type Contact = { way: 'page' | 'mail' | 'phone'; address: string }

export type Authority = { name?: string; country?: string; contacts: Contact[] }

/** What the log knows of how to reach a Relying Party, and whom to complain to about it. */
export type Reach = { verifier?: VerifierView; support: Contact[]; authority?: Authority; isImported: boolean }

const WAYS = ['page', 'mail', 'phone']

function decoded(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return ''
  }
}

/** Of a mailto address only one recipient is taken: its query could add others, and words of its own. */
function contactIn(text: string, allowLoopbackHttp: boolean): Contact | undefined {
  if (isSafeUrl(text, allowLoopbackHttp)) return { way: 'page', address: text }
  const url = parseUrl(text)
  if (url && url.protocol !== 'mailto:' && url.protocol !== 'tel:') return undefined
  const address = (url ? decoded(url.pathname) : text).trim()
  if (/^[\p{L}\p{N}._+'-]+@[\p{L}\p{N}.-]+$/u.test(address)) return { way: 'mail', address }
  return /^\+?[\d ()./-]{3,30}$/.test(address) ? { way: 'phone', address } : undefined
}

/** Those that are safe to follow, each once: pages first, then e-mail, then phone. */
export function contactsIn(texts: (string | undefined)[], allowLoopbackHttp: boolean): Contact[] {
  const contacts = texts.flatMap((text) => (text && contactIn(text, allowLoopbackHttp)) || [])
  return [...new Map(contacts.map((contact) => [contact.address, contact])).values()].sort(
    (a, b) => WAYS.indexOf(a.way) - WAYS.indexOf(b.way),
  )
}

export function linkTo({ way, address }: Contact, mail: { subject: string; body: string }): string {
  if (way === 'page') return address
  if (way === 'phone') return `tel:${address.replace(/[^+\d]/g, '')}`
  const encode = (text: string) => encodeURIComponent(text.toWellFormed().replace(/\r?\n/g, '\r\n'))
  return `mailto:${encode(address).replace('%40', '@')}?subject=${encode(mail.subject)}&body=${encode(mail.body)}`
}

export function reachIn(entry: LogEntry, allowLoopbackHttp: boolean): Reach {
  const verifier = entry.verifier === undefined ? undefined : verifierViewSchema.safeParse(entry.verifier).data
  const { supportUris = [], supervisoryAuthority: named } = verifier?.registered ?? entry.contacts ?? {}
  const authority = named && {
    name: named.name,
    country: named.country,
    contacts: contactsIn([named.uri, named.email, named.phone], allowLoopbackHttp),
  }
  return { verifier, support: contactsIn(supportUris, allowLoopbackHttp), authority, isImported: !!entry.imported }
}

/**
 * From the newest entry that shows a registration. What this wallet saw itself goes before anything imported, so that
 * a file cannot redirect a request; and what it answered goes before what it merely opened, for the same reason.
 */
export function reachOf(log: LogEntry[], partyId: string, allowLoopbackHttp: boolean): Reach {
  const known = log.filter(({ party, verifier, contacts }) => party?.id === partyId && (verifier || contacts))
  const own = known.filter(({ imported }) => !imported)
  const answered = own.filter(({ presented, pseudonym }) => presented.length > 0 || pseudonym)
  let newest: Reach | undefined
  for (const entry of [answered, own].find(({ length }) => length > 0) ?? known) {
    const reach = reachIn(entry, allowLoopbackHttp)
    if (reach.verifier?.registered) return reach
    newest ??= reach
  }
  return newest ?? { support: [], isImported: false }
}
