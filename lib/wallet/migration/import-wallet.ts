import { z } from 'zod'
import { DAY } from '@/lib/formats/time'
import { type LogEntry, logEntries } from '../log/log'
import type { Wallet } from '../wallet'
import { ImportError, unseal } from './envelope'
import { EXPORT_VERSION } from './export-wallet'
import { multiLangSchema, withPlainText } from './foreign-values'
import { type FormerCard, formerCardSchema, withFormerCards } from './former-cards'
import { fromTransaction } from './from-transaction'

const partSchema = z.object({ tessera: z.object({ part: z.object({ number: z.int(), of: z.int() }) }) })

/** Counts of log entries, and of cards in the file that are not taken over: unreadable ones, and those with no key. */
export type Imported = {
  added: number
  known: number
  unreadable: number
  cardsLeftOut: number
  /** For one of several files of an export. */
  part?: { number: number; of: number }
}

/** More than an export can fit into a file, so it stops only one that is stuffed with empty entries. */
const MAX_ENTRIES = 500_000

/** A call takes only so many arguments. */
const WRITTEN_AT_ONCE = 10_000

const list = z.array(z.unknown())

const migrationSchema = z.object({
  transactionLog: list,
  listOfCredentials: list.default([]),
  nonDeviceBoundCredentials: list.default([]),
})

/** TS10 also lets a wallet export its log alone. */
const logAloneSchema = z.union([
  list,
  z.object({ transactionLogObject: list }).transform((o) => o.transactionLogObject),
])

const versionSchema = z.object({ tessera: z.object({ version: z.number() }) })

const credentialInfoSchema: z.ZodType<FormerCard> = z.union([
  z.object({ tessera: formerCardSchema }).transform(({ tessera }) => tessera),
  z
    .object({
      credentialIdentifier: z.string(),
      format: z.string(),
      issuerName: multiLangSchema,
      supplyPointURL: z.string().default(''),
    })
    .transform(({ credentialIdentifier: type, supplyPointURL: issuer, ...rest }) => ({ ...rest, type, issuer })),
])

function readContent(content: unknown): z.infer<typeof migrationSchema> {
  if ((versionSchema.safeParse(content).data?.tessera.version ?? 0) > EXPORT_VERSION) throw new ImportError('too_new')
  const transactionLog = logAloneSchema.safeParse(content).data
  const read = migrationSchema.safeParse(transactionLog ? { ...Object(content), transactionLog } : content).data
  if (!read) throw new ImportError('foreign')
  if (read.transactionLog.length > MAX_ENTRIES) throw new ImportError('too_large')
  return read
}

/** A file never changes what this wallet logged itself. A later export may tell how an open entry ended. */
const isNews = (entry: LogEntry, present: LogEntry | undefined): boolean =>
  !present || (present.imported === true && present.outcome === 'unfinished' && entry.outcome !== 'unfinished')

/**
 * Adds a file's log to this wallet's and notes its cards. Throws `ImportError` for a file it cannot use. After an
 * interruption, the same file adds the rest.
 */
export async function importWallet(wallet: Wallet, file: Uint8Array, password: string): Promise<Imported> {
  const content = await unseal(file, password)
  const { transactionLog, listOfCredentials, nonDeviceBoundCredentials } = readContent(content)
  // An entry from the future would stay on top of the log, and no erasure would ever cover it.
  const latest = wallet.now().getTime() + DAY * 1000
  const entries = transactionLog
    .flatMap((transaction) => fromTransaction(transaction) ?? [])
    .filter(({ time }) => Date.parse(time) <= latest)
  const former = listOfCredentials.flatMap((info) => credentialInfoSchema.safeParse(info).data ?? [])

  const { vault } = wallet
  return vault.exclusive(async () => {
    const present = new Map((await logEntries.list(vault)).map((entry) => [entry.id, entry]))
    const news = new Map(entries.filter((entry) => isNews(entry, present.get(entry.id))).map((e) => [e.id, e]))
    const changes = [await withFormerCards(wallet, withPlainText(former)), ...[...news.values()].map(logEntries.put)]
    for (let start = 0; start < changes.length; start += WRITTEN_AT_ONCE) {
      await vault.write(...changes.slice(start, start + WRITTEN_AT_ONCE))
    }
    return {
      added: news.size,
      known: entries.length - news.size,
      unreadable: transactionLog.length - entries.length,
      cardsLeftOut: listOfCredentials.length - former.length + nonDeviceBoundCredentials.length,
      part: partSchema.safeParse(content).data?.tessera.part,
    }
  })
}
