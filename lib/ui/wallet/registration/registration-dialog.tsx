import { useLocale, useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { cards } from '@/lib/wallet/cards/card'
import { claimsRegistered } from '@/lib/wallet/presentation/claim-lists'
import type { VerifierView } from '@/lib/wallet/presentation/verifier-view'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Dialog } from '../../kit/dialog'
import { Fact, Facts } from '../../kit/facts'
import { Section } from '../../kit/section'
import { ClaimLines } from '../attributes/claim-lines'
import { useLoaded } from '../session/use-loaded'
import { PartyLink } from './party-link'

type Registered = NonNullable<VerifierView['registered']>

const heldCards = ({ vault }: Wallet) => cards.list(vault)

function Known({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return children ? (
    <Fact label={label}>
      <bdi>{children}</bdi>
    </Fact>
  ) : null
}

function Allowed({ credentials }: Pick<Registered, 'credentials'>): ReactNode {
  const t = useTranslations('wallet.registration')
  const { value: held = [] } = useLoaded(heldCards)
  return (
    <Section title={t('allowed')}>
      <p className="panel p-4">
        {credentials?.length ? (
          <ClaimLines list={claimsRegistered(credentials, held)} />
        ) : (
          t(credentials ? 'nothing' : 'anything')
        )}
      </p>
    </Section>
  )
}

function Contacts({ privacyPolicy, registered }: { privacyPolicy?: string; registered: Registered }): ReactNode {
  const t = useTranslations('wallet.registration')
  const { name, country, email, phone, uri } = registered.supervisoryAuthority ?? {}
  const regions = new Intl.DisplayNames(useLocale(), { type: 'region' })
  const support = [...new Set(registered.supportUris)]
  return (
    <>
      {(privacyPolicy || support.length > 0) && (
        <Section title={t('contact')}>
          <Facts>
            <Known label={t('privacyPolicy')}>{privacyPolicy && <PartyLink to={privacyPolicy} />}</Known>
            {support.map((to) => (
              <Known key={to} label={t('support')}>
                <PartyLink to={to} />
              </Known>
            ))}
          </Facts>
        </Section>
      )}
      {(name || email || phone || uri) && (
        <Section title={t('complaints')}>
          <Facts>
            <Known label={t('authority')}>{name}</Known>
            <Known label={t('country')}>{country?.match(/^[A-Z]{2}$/) ? regions.of(country) : country}</Known>
            <Known label={t('website')}>{uri && <PartyLink to={uri} />}</Known>
            <Known label={t('email')}>{email && <PartyLink to={`mailto:${email}`} />}</Known>
            <Known label={t('phone')}>
              {phone && <PartyLink to={`tel:${phone.replaceAll(' ', '')}`}>{phone}</PartyLink>}
            </Known>
          </Facts>
        </Section>
      )}
    </>
  )
}

type Props = { verifier: VerifierView; lead?: string; onClose: () => void }

/** All that the wallet knows of who asks. It fetches nothing. */
export function RegistrationDialog({ verifier, lead, onClose }: Props): ReactNode {
  const t = useTranslations('wallet.registration')
  const text = useText()
  const { registered } = verifier
  return (
    <Dialog title={t('title', { name: verifier.name })} lead={lead} onClose={onClose}>
      <Facts>
        <Known label={t('state')}>{t(`states.${verifier.registration}`)}</Known>
        <Known label={t('legalName')}>{registered?.legalName}</Known>
        <Known label={t('identifier')}>{verifier.identifier}</Known>
        <Known label={t('website')}>{text.list(verifier.domains)}</Known>
        <Known label={t('purpose')}>{text.pick(verifier.purpose)}</Known>
      </Facts>
      {registered && <Allowed credentials={registered.credentials} />}
      {registered && <Contacts privacyPolicy={verifier.privacyPolicy} registered={registered} />}
      <Section title={t('vouching')}>
        <Facts>
          <Known label={t('registrar')}>{registered?.registrar}</Known>
          <Known label={t('validFrom')}>{registered?.validFrom && text.day(registered.validFrom)}</Known>
          <Known label={t('validUntil')}>{registered?.validUntil && text.day(registered.validUntil)}</Known>
          <Known label={t('certifiedBy')}>{verifier.certifiedBy}</Known>
          <Known label={t('certifiedUntil')}>{text.day(verifier.certifiedUntil)}</Known>
        </Facts>
      </Section>
      <div className="sticky bottom-0 -mx-5 -mb-5 border-t border-line bg-ground px-5 py-3 sm:-mx-8 sm:-mb-6 sm:px-8">
        <Button variant="secondary" className="w-full" onClick={onClose}>
          {t('close')}
        </Button>
      </div>
    </Dialog>
  )
}
