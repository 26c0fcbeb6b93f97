import { useTranslations } from 'next-intl'
import { type ReactNode, useCallback } from 'react'
import { type LogEntry, logEntries } from '@/lib/wallet/log/log'
import { plainText } from '@/lib/wallet/plain-text'
import { unregisteredPurposeOf, verifierViewSchema } from '@/lib/wallet/presentation/verifier-view'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Disclosure } from '../../kit/disclosure'
import { Fact, Facts } from '../../kit/facts'
import { Section } from '../../kit/section'
import { useClaimWords } from '../attributes/use-claim-words'
import { HeldData } from '../erasure/held-data'
import { MissingPage } from '../frame/missing-page'
import { Page } from '../frame/page'
import { AboutParty } from '../registration/about-party'
import { PartyLink } from '../registration/party-link'
import { RegistrationWarning } from '../registration/registration-warning'
import { useLive } from '../session/use-loaded'
import { EntryActions } from './entry-actions'
import { eventOf } from './entry-look'
import { RightsFacts } from './rights-facts'

function Claims({ title, list }: { title: string; list: LogEntry['requested'] }): ReactNode {
  const t = useTranslations('wallet.entry')
  const labels = useClaimWords().names(list.flatMap(({ claims }) => claims))
  const none = t(list.length > 0 ? 'possessionOnly' : 'nothing')
  return (
    <Section title={title}>
      <ul className="panel divide-y divide-line px-4">
        {(labels.length > 0 ? labels : [none]).map((label) => (
          <li key={label} className="py-3">
            {label}
          </li>
        ))}
      </ul>
    </Section>
  )
}

/** Who asked, as they were registered then. */
function Asker({ entry }: { entry: LogEntry }): ReactNode {
  const t = useTranslations('wallet')
  const text = useText()
  const verifier = verifierViewSchema.safeParse(entry.verifier).data
  if (!verifier)
    return entry.privacyPolicy && <PartyLink to={entry.privacyPolicy}>{t('consent.privacyPolicy')}</PartyLink>
  return (
    <>
      <RegistrationWarning past verifier={verifier} unregistered={entry.unregistered ?? []} />
      <AboutParty verifier={verifier} lead={t('registration.asOf', { day: text.day(entry.time) })} />
    </>
  )
}

export function EntryScreen({ id }: { id: string }): ReactNode {
  const t = useTranslations('wallet.entry')
  const activity = useTranslations('wallet.activity')
  const problems = useTranslations('problems.codes')
  const text = useText()
  const rights = useTranslations('rights.entry')
  const loaded = useLive(useCallback(async ({ vault }: Wallet) => ({ entry: await logEntries.get(vault, id) }), [id]))
  const entry = loaded.value?.entry
  if (!entry) return <MissingPage loaded={loaded} />

  const ownWords = unregisteredPurposeOf(entry)
  const purpose = ownWords ?? text.pick(entry.purpose)
  const transactions = entry.transactions?.map((kind) => t(`transactions.${kind}`)) ?? []
  const shown = entry.presented.flatMap(({ name }) => text.pick(name) || [])
  const types = [...new Set(entry.requested.map(({ type }) => plainText(type)))]
  return (
    <Page
      nested
      title={text.pick(entry.party?.name) || activity(entry.type === 'revocation' ? 'provider' : 'unknownParty')}
    >
      <div className="max-w-xl space-y-6">
        <Facts>
          <Fact label={t('what')}>{activity(eventOf(entry))}</Fact>
          {entry.reason && <Fact label={t('reason')}>{problems(`${entry.reason}.title`)}</Fact>}
          <Fact label={t('when')}>{t('dayAndTime', { day: text.day(entry.time), time: text.time(entry.time) })}</Fact>
          {entry.pseudonym && (
            <Fact label={t('pseudonym')}>
              <bdi>{entry.pseudonym.alias || t('noAlias')}</bdi>
            </Fact>
          )}
          {entry.card && <Fact label={t('card')}>{text.pick(entry.card)}</Fact>}
          {shown.length > 0 && <Fact label={t('cardsShown', { count: shown.length })}>{text.list(shown)}</Fact>}
          {entry.copies !== undefined && <Fact label={t('copies')}>{entry.copies}</Fact>}
          {purpose && (
            <Fact label={t(ownWords ? 'unregisteredPurpose' : 'purpose')}>
              <bdi>{purpose}</bdi>
            </Fact>
          )}
          {transactions.length > 0 && (
            <Fact label={t(entry.presented.length > 0 ? 'confirmed' : 'notConfirmed')}>{text.list(transactions)}</Fact>
          )}
          <RightsFacts entry={entry} />
        </Facts>
        <Asker entry={entry} />
        {entry.requested.length > 0 && <Claims title={t('requested')} list={entry.requested} />}
        {(entry.type === 'presentation' || entry.presented.length > 0) && (
          <Claims title={t('presented')} list={entry.presented} />
        )}
        {entry.erasure && <HeldData title={rights('concerned')} held={entry.erasure} />}
        <EntryActions entry={entry} />
        {entry.party && (
          <Disclosure summary={t('technical')}>
            <Facts>
              <Fact label={t('partyId')}>{entry.party.id}</Fact>
              {types.length > 0 && <Fact label={t('types')}>{text.list(types)}</Fact>}
            </Facts>
          </Disclosure>
        )}
      </div>
    </Page>
  )
}
