import { createTranslator } from 'use-intl/core'
import type { Transaction } from '@/lib/platform/database/client'
import { portalAddress } from '@/lib/platform/identifiers'
import { queueMail } from '@/lib/platform/mail/outbox'
import messages from '@/lib/ui/messages/en/mail.json'

export type Notice =
  | { kind: 'signUpCode'; code: string }
  | { kind: 'passwordReset'; link: string }
  | { kind: 'alreadyRegistered' | 'passwordChanged' | 'accountPurged' }
  | { kind: 'walletActivated' | 'walletBlocked' | 'factorsChanged'; device: string }
  | { kind: 'walletRevoked'; device: string; reason: keyof typeof messages.reasons }
  | { kind: Extract<keyof typeof messages, `party${string}`>; name: string; why: string }

/** Mails are plain text, so nothing in them can become markup. */
export async function notify(tx: Transaction, to: string, notice: Notice): Promise<void> {
  const t = createTranslator({ locale: 'en', messages })
  const values = {
    ...notice,
    portal: portalAddress(),
    device: ('device' in notice && notice.device) || t('unknownDevice'),
    reason: 'reason' in notice ? t(`reasons.${notice.reason}`) : '',
  }
  await queueMail(tx, {
    to,
    subject: t(`${notice.kind}.subject`, values),
    text: `${t(`${notice.kind}.text`, values)}\n\n-- \n${t('signature', values)}\n`,
  })
}
