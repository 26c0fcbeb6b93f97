'use client'

import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Spinner } from '../../kit/spinner'
import { DemoAid } from '../content/demo-aid'
import { MailText } from './mail-text'
import { useMailbox } from './use-mailbox'

type Props = {
  to: string
  portal: string
  /** Shown in place of the text of a mail that brings a code. */
  withCode?: (code: string) => ReactNode
}

/** The newest mail to one address. */
export function InlineMailbox({ to, portal, withCode }: Props): ReactNode {
  const t = useTranslations('portal.mailbox')
  const mail = useMailbox(to)?.[0]
  const code = mail && /\b\d{6}\b/.exec(mail.subject)?.[0]
  return (
    <DemoAid title={t('title')} text={t('inline')}>
      <p role="status" className={`flex items-center gap-2.5 ${mail ? 'text-lg font-bold' : 'text-muted'}`}>
        {!mail && <Spinner />}
        {mail?.subject ?? t('waiting')}
      </p>
      {mail && (code && withCode ? withCode(code) : <MailText text={mail.text} portal={portal} />)}
    </DemoAid>
  )
}
