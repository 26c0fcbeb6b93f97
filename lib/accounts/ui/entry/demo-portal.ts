import { portalAddress } from '@/lib/platform/identifiers'
import { hasMailbox } from '@/lib/platform/mail/mailbox'

/** What a page needs to show the on-screen mailbox, or undefined where mail is really sent. */
export const demoPortal = (): string | undefined => (hasMailbox() ? portalAddress() : undefined)
