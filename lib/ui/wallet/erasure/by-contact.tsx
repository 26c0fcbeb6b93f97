import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Holder } from '@/lib/wallet/erasure/holders'
import { logErasureContact } from '@/lib/wallet/erasure/request-erasure'
import { contactsIn, type Reach } from '@/lib/wallet/log/contacts'
import { useText } from '../../i18n/use-text'
import { useWallet } from '../session/wallet-context'
import { ContactList, PreparedText } from './contact-list'
import { useHeldWords } from './held-data'

/** The EU way. Where no support contact is registered, the privacy policy or the website should name one. */
export function ByContact({ holder, reach: { support, verifier } }: { holder: Holder; reach: Reach }): ReactNode {
  const t = useTranslations('rights.erasure')
  const text = useText()
  const wallet = useWallet()
  const held = useHeldWords()(holder)
  const sites = [verifier?.privacyPolicy, verifier?.domain && `https://${verifier.domain.replace(/^\*\./, '')}`]
  const contacts = support.length > 0 ? support : contactsIn(sites, wallet.settings.allowLoopbackHttp).slice(0, 1)
  const body = t('body', { name: text.pick(holder.party.name), claims: text.list(held) || t('everything') })
  const mail = { subject: t('subject'), body }
  return (
    <>
      {support.length === 0 && <p className="text-[0.9375rem] text-muted">{t('noContact')}</p>}
      {contacts.length > 0 && (
        <ContactList contacts={contacts} mail={mail} onFollow={({ way }) => logErasureContact(wallet, holder, way)} />
      )}
      <PreparedText mail={mail} />
    </>
  )
}
