import { ExternalLink, Globe, Mail, Phone } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { type Contact, linkTo } from '@/lib/wallet/log/contacts'
import { CopyButton } from '../../kit/copy-button'
import { Disclosure } from '../../kit/disclosure'
import { Notice } from '../../kit/notice'
import { Rows } from '../../kit/rows'
import { Tile } from '../../kit/tile'
import { useFlow } from '../flows/use-flow'
import { ProblemNotice } from '../problems/problem-notice'

const ICONS = { page: Globe, mail: Mail, phone: Phone }

type Message = { subject: string; body: string }

type Props = {
  contacts: Contact[]
  /** In place of the words for each way. */
  title?: string
  mail: Message
  /** Logs the start. No link unloads the wallet, so that has time to finish. */
  onFollow: (contact: Contact) => Promise<void>
}

export function ContactList({ contacts, title, mail, onFollow }: Props): ReactNode {
  const t = useTranslations('rights.contact')
  const newTab = useTranslations('wallet')('newTab')
  const { state, run } = useFlow<void>()
  return (
    <>
      <Rows>
        {contacts.map((contact) => (
          <li key={contact.address}>
            <a
              href={linkTo(contact, mail)}
              target={contact.way === 'page' ? '_blank' : undefined}
              rel="noreferrer"
              onClick={() => run(() => onFollow(contact))}
              className="flex items-center gap-3.5 px-4 py-3 -outline-offset-4 transition hover:bg-sunken/50"
            >
              <Tile icon={ICONS[contact.way]} />
              <span className="min-w-0 flex-1 leading-snug">
                <span className="block font-semibold">{title ?? t(contact.way)}</span>
                <bdi className="block text-[0.9375rem] wrap-anywhere text-muted">
                  {contact.way === 'page' ? new URL(contact.address).host : contact.address}
                </bdi>
              </span>
              {contact.way === 'page' && <ExternalLink aria-label={newTab} className="size-5 shrink-0 text-muted" />}
            </a>
          </li>
        ))}
      </Rows>
      {state.phase === 'done' && <Notice role="status">{t('logged')}</Notice>}
      {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
    </>
  )
}

/** For a web form or a letter, and for a device with no mail program. */
export function PreparedText({ mail }: { mail: Message }): ReactNode {
  const t = useTranslations('rights.contact')
  const text = `${mail.subject}\n\n${mail.body}`
  return (
    <Disclosure summary={t('prepared')}>
      <p className="panel p-4 text-[0.9375rem] wrap-anywhere whitespace-pre-line">{text}</p>
      <CopyButton text={text} labels={{ copy: t('copy'), copied: t('copied'), byHand: t('byHand') }} />
    </Disclosure>
  )
}
