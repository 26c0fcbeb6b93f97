import { Check, Clock, ExternalLink, type LucideIcon, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { isUnderWay } from '@/lib/protocol/verifier-api/hosted-page'
import { translator } from '../i18n/catalogue'
import { Messages } from '../i18n/messages'
import { ButtonLink } from '../kit/button'
import { PageMessage } from '../kit/page-message'
import { SiteFrame } from '../kit/site-frame'
import type { Tone } from '../kit/tone'
import { webUrl } from '../kit/web-url'
import type { HostedView } from './hosted-view'
import { LiveProgress } from './live-progress'
import { WaysIn } from './ways-in'

const ENDINGS = {
  elsewhere: [ExternalLink, 'info'],
  verified: [Check, 'good'],
  declined: [X, 'plain'],
  failed: [X, 'bad'],
  expired: [Clock, 'warn'],
  gone: [Clock, 'plain'],
} satisfies Record<string, [LucideIcon, Tone]>

async function Ending({ view }: { view: HostedView | undefined }): Promise<ReactNode> {
  const t = await translator('hosted')
  const stage = (view?.progress.stage ?? 'gone') as keyof typeof ENDINGS
  const [icon, tone] = ENDINGS[stage]
  const name = view?.name ?? ''
  const site = webUrl(view?.site)
  return (
    <div role="alert">
      <PageMessage icon={icon} tone={tone} title={t(`${stage}.title`)} text={t(`${stage}.text`, { name })}>
        {site && <ButtonLink href={site.href}>{t('back', { name })}</ButtonLink>}
      </PageMessage>
    </div>
  )
}

async function Request(view: HostedView): Promise<ReactNode> {
  const t = await translator('hosted')
  const { address, name, site, purpose, progress } = view
  const policy = webUrl(view.privacyPolicy)
  return (
    <Messages areas={['hosted']}>
      <div className="space-y-3">
        <p className="eyebrow normal-case">{webUrl(site)?.host}</p>
        <h1 className="title">{t('title', { name })}</h1>
        {purpose && (
          <p dir="auto" className="text-lg">
            {purpose}
          </p>
        )}
        <p className="text-muted">
          {t('lead')}{' '}
          {policy && (
            <a href={policy.href} target="_blank" rel="noreferrer" className="link">
              {t('privacyPolicy')}
            </a>
          )}
        </p>
      </div>
      <form method="post" action={`${address}/cancel`} className="flex flex-wrap items-center justify-between gap-3">
        <LiveProgress address={address} first={progress} />
        <noscript>
          <ButtonLink href={address}>{t('refresh')}</ButtonLink>
        </noscript>
        <button type="submit" className="link min-h-11 px-1">
          {t('cancel')}
        </button>
      </form>
      <WaysIn {...view} />
    </Messages>
  )
}

export async function HostedPage({ view }: { view: HostedView | undefined }): Promise<ReactNode> {
  const t = await translator('hosted')
  const isOpen = view && isUnderWay(view.progress)
  return (
    <SiteFrame service={t('service')} wide={isOpen}>
      {isOpen ? <Request {...view} /> : <Ending view={view} />}
    </SiteFrame>
  )
}
