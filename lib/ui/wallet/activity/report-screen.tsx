import { Download } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useCallback, useState } from 'react'
import type { Authority, Contact } from '@/lib/wallet/log/contacts'
import type { ClaimList } from '@/lib/wallet/log/log'
import { AUTHORITY_DIRECTORY, excerptOf, logReport, prepareReport, type Report } from '@/lib/wallet/log/report'
import { unregisteredPurposeOf } from '@/lib/wallet/presentation/verifier-view'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Section } from '../../kit/section'
import { SelectField } from '../../kit/select-field'
import { useClaimWords } from '../attributes/use-claim-words'
import { ContactList, PreparedText } from '../erasure/contact-list'
import { MissingPage } from '../frame/missing-page'
import { Page } from '../frame/page'
import { saveFile } from '../migration/save-file'
import { useLoaded } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'
import { eventOf } from './entry-look'

const CONCERNS = ['suspicious', 'excessive', 'notErased'] as const

function ReportForm({ entry, domain, authority, isImported }: Report): ReactNode {
  const t = useTranslations('rights.report')
  const rights = useTranslations('rights')
  const activity = useTranslations('wallet.activity')
  const text = useText()
  const words = useClaimWords()
  const wallet = useWallet()
  const likely = entry.erasure ? 'notErased' : entry.unregistered?.length ? 'excessive' : 'suspicious'
  const [concern, setConcern] = useState<(typeof CONCERNS)[number]>(likely)

  const name = text.pick(entry.party?.name)
  const party = domain ? `${name} (${domain})` : name
  const named = (list: ClaimList = []) => text.list(words.names(list.flatMap(({ claims }) => claims))) || t('none')
  const mail = {
    subject: t('subject', { party }),
    body: t('body', {
      party,
      concern: t(`concerns.${concern}`),
      identifier: entry.party?.id ?? '',
      time: `${entry.time.slice(0, 19).replace('T', ' ')} UTC`,
      event: activity(eventOf(entry)),
      purpose: text.pick(entry.purpose) || unregisteredPurposeOf(entry) || t('none'),
      requested: named(entry.requested),
      unregistered: named(entry.unregistered),
      presented: named(entry.erasure?.claims ?? entry.presented),
    }),
  }
  const logTo = (to?: Authority) => (contact: Contact) => logReport(wallet, entry, contact.way, to)

  return (
    <Page nested title={t('title', { name })} lead={t('lead')}>
      <div className="max-w-xl space-y-6">
        <SelectField
          label={t('concern')}
          value={concern}
          options={CONCERNS.map((value) => ({ value, label: t(`concerns.${value}`) }))}
          onChange={(event) => setConcern(CONCERNS[event.target.selectedIndex] ?? likely)}
        />
        {isImported && <Notice tone="warn">{rights('contact.imported')}</Notice>}
        {authority && (
          <Section title={authority.name || t('authority')}>
            <ContactList contacts={authority.contacts} mail={mail} onFollow={logTo(authority)} />
          </Section>
        )}
        <Section title={t('home')}>
          <p className="text-[0.9375rem] text-muted">{t(authority ? 'alsoHome' : 'noAuthority')}</p>
          <ContactList
            contacts={[{ way: 'page', address: AUTHORITY_DIRECTORY }]}
            title={t('directory')}
            mail={mail}
            onFollow={logTo()}
          />
        </Section>
        <Section title={t('evidence')}>
          <p className="text-[0.9375rem] text-muted">{t('attach')}</p>
          <Button
            variant="secondary"
            className="w-full"
            onClick={() => saveFile('wallet-log-excerpt.json', 'application/json', excerptOf(entry))}
          >
            <Download aria-hidden />
            {t('excerpt')}
          </Button>
          <PreparedText mail={mail} />
        </Section>
      </div>
    </Page>
  )
}

export function ReportScreen({ id }: { id: string }): ReactNode {
  const loaded = useLoaded(useCallback(async (wallet: Wallet) => ({ report: await prepareReport(wallet, id) }), [id]))
  return loaded.value?.report ? <ReportForm {...loaded.value.report} /> : <MissingPage loaded={loaded} />
}
