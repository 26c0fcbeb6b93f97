'use client'

import { Mail } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Card } from '../content/card'
import { Time } from '../content/time'
import { MailText } from './mail-text'
import { useMailbox } from './use-mailbox'

export function Mailbox({ to, portal }: { to?: string; portal: string }): ReactNode {
  const t = useTranslations('portal.mailbox')
  const mails = useMailbox(to)
  return (
    <div className="space-y-4">
      <p role="status" className={mails?.length ? 'eyebrow' : 'panel px-5 py-12 text-center text-muted'}>
        {mails ? t('count', { count: mails.length }) : t('waiting')}
      </p>
      {mails?.map((mail) => (
        <Card
          key={mail.id}
          icon={Mail}
          title={mail.subject}
          text={t('to', { address: mail.to })}
          badge={
            <span className="text-sm text-muted">
              <Time at={new Date(mail.receivedAt)} />
            </span>
          }
        >
          <MailText text={mail.text} portal={portal} />
        </Card>
      ))}
    </div>
  )
}
