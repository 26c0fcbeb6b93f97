import { toTransaction } from '../migration/to-transaction'
import type { Wallet } from '../wallet'
import { withSameParty } from './by-party'
import { type Authority, type Contact, reachIn, reachOf } from './contacts'
import { ended, type LogEntry, listLog, newEntry } from './log'

/** GDPR Article 77 lets people complain where they live. The European Data Protection Board lists every authority. */
export const AUTHORITY_DIRECTORY = 'https://www.edpb.europa.eu/about-edpb/about-edpb/members_en'

export type Report = { entry: LogEntry; domain?: string; authority?: Authority; isImported: boolean }

/** The authority is the one that the party named at the time, or failing that at another time. */
export async function prepareReport(wallet: Wallet, entryId: string): Promise<Report | undefined> {
  const log = await listLog(wallet)
  const entry = log.find(({ id }) => id === entryId)
  if (!entry?.party) return undefined
  const { allowLoopbackHttp } = wallet.settings
  const reaches = [
    reachIn(entry, allowLoopbackHttp),
    reachOf(withSameParty(log, entryId), entry.party.id, allowLoopbackHttp),
  ]
  const named = reaches.find(({ authority }) => authority?.contacts.length)
  const domain = reaches.find(({ verifier }) => verifier?.domain)?.verifier?.domain
  return { entry, domain, authority: named?.authority, isImported: named?.isImported ?? false }
}

/** The entry in the EU's common format. The pseudonym and its alias are not the authority's business. */
export const excerptOf = (entry: LogEntry): string =>
  JSON.stringify([toTransaction({ ...entry, pseudonym: undefined })], null, 2)

/** Whether it is then sent, the wallet does not learn. */
export function logReport(wallet: Wallet, about: LogEntry, way: Contact['way'], to?: Authority): Promise<void> {
  const report = { way, about: about.id, authority: to?.name, country: to?.country }
  return wallet.vault.write(ended(newEntry(wallet, { type: 'report', party: about.party, report }), 'completed'))
}
