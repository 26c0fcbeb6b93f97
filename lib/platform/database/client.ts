import { PrismaPg } from '@prisma/adapter-pg'
import { config } from '../config'
import { describeFault, log } from '../log'
import { dropSingleton, singleton } from '../singleton'
import { PrismaClient } from './generated/client'

type Party = 'platform' | 'provider' | 'signer' | 'issuer' | 'verifier'

/** The client as one party sees it: raw queries, and its own tables only. */
export type Database<P extends Party> = Pick<
  PrismaClient,
  Extract<keyof PrismaClient, `${P}${string}` | '$queryRaw' | '$executeRaw'>
>

/** A transaction spans its party's tables and the platform's. */
export type Transaction<P extends Party = 'platform'> = Database<P | 'platform'>

function client(): PrismaClient {
  return singleton('database', () => {
    const adapter = new PrismaPg(
      { connectionString: config().databaseUrl, max: 16, connectionTimeoutMillis: 10_000 },
      { onPoolError: (error) => log().warn({ fault: describeFault(error) }, 'lost an idle database connection') },
    )
    return new PrismaClient({ adapter })
  })
}

export const database = <P extends Party>(_party: P): Database<P> => client()

export function transaction<P extends Party, T>(_party: P, work: (tx: Transaction<P>) => Promise<T>): Promise<T> {
  return client().$transaction((tx) => work(tx as PrismaClient), { maxWait: 10_000, timeout: 15_000 })
}

export async function closeDatabase(): Promise<void> {
  await dropSingleton<PrismaClient>('database')?.$disconnect()
}

/** By code alone: what else Prisma reports about the constraint differs between drivers. */
export const isUniqueViolation = (error: unknown): boolean =>
  error instanceof Error && 'code' in error && error.code === 'P2002'
