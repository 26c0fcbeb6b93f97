import { BadgeCheck, ExternalLink } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { RequestView, Share } from '@/lib/wallet/presentation/request-view'
import type { VerifierView } from '@/lib/wallet/presentation/verifier-view'
import { useText } from '../../i18n/use-text'
import { Badge } from '../../kit/badge'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Section } from '../../kit/section'
import { webUrl } from '../../kit/web-url'
import { AttributeList } from '../attributes/attribute-list'
import { claimLabel, isWithin } from '../attributes/claim-path'
import { CardThumb } from '../cards/card-face'
import { StateBadge } from '../cards/held-card'
import { OfflineNotice } from '../device/offline-notice'
import { Step } from '../frame/step'
import { StateWarnings } from './state-warning'

function Warnings({ view: { verifier, shares } }: { view: RequestView }): ReactNode {
  const t = useTranslations('wallet.consent')
  const text = useText()
  if (verifier.registration !== 'valid') {
    return (
      <Notice tone={verifier.registration === 'invalid' ? 'bad' : 'warn'} title={t(`${verifier.registration}.title`)}>
        {t(`${verifier.registration}.text`)}
      </Notice>
    )
  }
  if (verifier.unregisteredClaims.length === 0) return null

  const attributes = shares.flatMap((share) => share.attributes)
  const names = verifier.unregisteredClaims.flatMap((path) => {
    const matches = attributes.filter((attribute) => isWithin(attribute.path, path))
    return matches.length ? matches.map((match) => claimLabel(match.path, text.pick(match.label))) : [claimLabel(path)]
  })
  return (
    <Notice tone="warn" title={t('unregistered.title')}>
      {t('unregistered.text', { claims: text.list([...new Set(names)]) })}
    </Notice>
  )
}

function SharedCard({ share }: { share: Share }): ReactNode {
  const t = useTranslations('wallet.consent')
  const text = useText()
  return (
    <div className="panel">
      <div className="flex items-center gap-3 border-b border-line px-4 py-3">
        <CardThumb look={share.card} />
        <div className="min-w-0 flex-1 leading-snug">
          <h3 className="font-semibold">{text.pick(share.card.name)}</h3>
          <p className="text-sm text-muted">{text.pick(share.card.issuerName)}</p>
        </div>
        {share.state !== 'valid' && <StateBadge state={share.state} />}
      </div>
      {share.attributes.length > 0 ? (
        <AttributeList attributes={share.attributes} bare />
      ) : (
        <p className="p-4">{t('possessionOnly')}</p>
      )}
    </div>
  )
}

function Identity({ verifier }: { verifier: VerifierView }): ReactNode {
  const t = useTranslations('wallet.consent')
  const registered = verifier.registration === 'valid'
  return (
    <p className="flex flex-wrap items-center gap-x-3 gap-y-1">
      {registered && (
        <Badge tone="good">
          <BadgeCheck aria-hidden className="size-4" />
          {t('registered')}
        </Badge>
      )}
      <span className="min-w-0">{verifier.domain}</span>
    </p>
  )
}

type Props = { view: RequestView; onShare: () => void; onDecline: () => void }

export function ConsentScreen({ view, onShare, onDecline }: Props): ReactNode {
  const t = useTranslations('wallet.consent')
  const purpose = useText().pick(view.verifier.purpose)
  const privacyPolicy = webUrl(view.verifier.privacyPolicy)
  return (
    <Step
      title={t('title', { name: view.verifier.name })}
      lead={<Identity verifier={view.verifier} />}
      actions={
        // Side by side and the same size: saying no is as easy as saying yes.
        <div className="grid grid-cols-2 gap-2.5">
          <Button variant="secondary" onClick={onDecline}>
            {t('decline')}
          </Button>
          <Button onClick={onShare}>{t('share')}</Button>
        </div>
      }
    >
      <OfflineNotice />
      <Warnings view={view} />
      <StateWarnings shares={view.shares} />
      <Section title={t('why')}>
        <p className={`border-l-3 pl-3.5 text-[1.0625rem] ${purpose ? 'border-gold' : 'border-line text-muted'}`}>
          {purpose || t('noReason')}
        </p>
      </Section>
      <Section title={t('what')}>
        {view.shares.map((share) => (
          <SharedCard key={share.queryId} share={share} />
        ))}
        <p className="text-[0.9375rem] text-muted">{t('nothingElse')}</p>
        {privacyPolicy && (
          <a
            href={privacyPolicy.href}
            target="_blank"
            rel="noreferrer"
            className="link inline-flex items-center gap-1.5 py-1 text-[0.9375rem]"
          >
            {t('privacyPolicy')}
            <ExternalLink aria-label={t('newTab')} className="size-4" />
          </a>
        )}
      </Section>
    </Step>
  )
}
