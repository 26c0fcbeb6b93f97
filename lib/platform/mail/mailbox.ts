import { LRUCache } from 'lru-cache'
import { HOUR } from '@/lib/formats/time'
import { config } from '../config'
import { singleton } from '../singleton'
import type { Mail } from './outbox'

export type ReceivedMail = Mail & { id: string; receivedAt: string }

// In memory, so that a purge leaves no row behind, not even its own notice.
const mailbox = () => singleton('mailbox', () => new LRUCache<string, ReceivedMail>({ max: 1000, ttl: HOUR * 1000 }))

/** The on-screen mailbox stands in for an SMTP server in demo mode. Anyone can read it. */
export const hasMailbox = (): boolean => config().mode === 'demo' && !config().smtpUrl

export function putInMailbox(id: string, mail: Mail): void {
  mailbox().set(id, { ...mail, id, receivedAt: new Date().toISOString() })
}

/** Newest first. */
export const readMailbox = (to?: string): ReceivedMail[] =>
  [...mailbox().values()].filter((mail) => !to || mail.to === to.trim().toLowerCase()).slice(0, 50)
