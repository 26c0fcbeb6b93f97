import { PrismaPg } from '@prisma/adapter-pg'
import pg from 'pg'
import { config } from '../config'
import { describeFault, log } from '../log'
import { dropSingleton, singleton } from '../singleton'
import { Prisma, PrismaClient } from './generated/client'

/** For composing raw queries. Values stay parameters. */
export const { sql, raw } = Prisma
export type Sql = Prisma.Sql

type Party = 'platform' | 'account' | 'provider' | 'signer' | 'issuer' | 'verifier' | 'registry' | 'shop'

/** The client as one party sees it: raw queries, and its own tables only. */
export type Database<P extends Party> = Pick<
  PrismaClient,
  Extract<keyof PrismaClient, `${P}${string}` | '$queryRaw' | '$executeRaw'>
>

/** A transaction spans its party's tables and the platform's. */
export type Transaction<P extends Party = 'platform'> = Database<P | 'platform'>

// Transactions have a pool of their own. Otherwise they could hold every connection while one of them waits for a key.
const POOL_SIZES = { queries: 12, transactions: 6 }

type PoolName = keyof typeof POOL_SIZES

const pools = () => singleton('database pools', () => new Map<PoolName, pg.Pool>())

function client(name: PoolName): PrismaClient {
  return singleton(`database:${name}`, () => {
    const pool = new pg.Pool({
      connectionString: config().databaseUrl,
      max: POOL_SIZES[name],
      connectionTimeoutMillis: 10_000,
    })
    pools().set(name, pool)
    const adapter = new PrismaPg(pool, {
      disposeExternalPool: true,
      onPoolError: (error) => log().warn({ fault: describeFault(error) }, 'lost an idle database connection'),
    })
    return new PrismaClient({ adapter })
  })
}

export const poolUsage = (): { pool: PoolName; size: number; open: number; idle: number; queued: number }[] =>
  Array.from(pools(), ([pool, { totalCount, idleCount, waitingCount }]) => ({
    pool,
    size: POOL_SIZES[pool],
    open: totalCount,
    idle: idleCount,
    queued: waitingCount,
  }))

export const database = <P extends Party>(_party: P): Database<P> => client('queries')

export function transaction<P extends Party, T>(
  _parties: P | P[],
  work: (tx: Transaction<P>) => Promise<T>,
): Promise<T> {
  return client('transactions').$transaction((tx) => work(tx as PrismaClient), { maxWait: 10_000, timeout: 15_000 })
}

export async function closeDatabase(): Promise<void> {
  await Promise.all(
    Object.keys(POOL_SIZES).map((pool) => dropSingleton<PrismaClient>(`database:${pool}`)?.$disconnect()),
  )
}

/** By code alone: what else Prisma reports about the constraint differs between drivers. */
export const isUniqueViolation = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && error.code === 'P2002'

export const isForeignKeyViolation = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && error.code === 'P2003'
