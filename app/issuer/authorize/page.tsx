import { Clock } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { identificationForm } from '@/lib/issuer/authorization/identification-form'
import { offerStep } from '@/lib/issuer/authorization/offer-step'
import { REMOTE_FAILURES } from '@/lib/issuer/identity/identity-source'
import { OfferConsent } from '@/lib/issuer/ui/offer-consent'
import { config } from '@/lib/platform/config'
import { requireRole } from '@/lib/platform/roles'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Identification } from '@/lib/ui/issuer/identification'
import { RemoteIdentification } from '@/lib/ui/issuer/remote-identification'
import { ButtonLink } from '@/lib/ui/kit/button'
import { PageMessage } from '@/lib/ui/kit/page-message'
import { SiteFrame } from '@/lib/ui/kit/site-frame'

export const dynamic = 'force-dynamic'

type Props = { searchParams: Promise<Record<string, string | string[] | undefined>> }

export async function generateMetadata({ searchParams }: Props): Promise<Metadata> {
  requireRole('issuer')
  const t = await translator('issuer')
  const query = await searchParams
  if (await offerStep(query)) return { title: t('offer.title') }
  const form = await identificationForm(query)
  return {
    title: form && 'wording' in form ? t(`remote.${form.wording}.title`, { provider: form.provider }) : t('title'),
  }
}

export default async function AuthorizePage({ searchParams }: Props): Promise<ReactNode> {
  requireRole('issuer')
  const t = await translator('issuer')
  const query = await searchParams
  const step = await offerStep(query)
  if (step) {
    return (
      <SiteFrame service={t('offer.service')}>
        <OfferConsent {...step} />
      </SiteFrame>
    )
  }

  const form = await identificationForm(query)
  if (form && 'wording' in form) {
    return (
      <SiteFrame service={t('service')}>
        <RemoteIdentification {...form} failure={REMOTE_FAILURES.find((failure) => failure === query.error)} />
      </SiteFrame>
    )
  }

  const ending = query.error === 'other_browser' ? 'otherBrowser' : 'expired'
  const error = query.error === 'wrong_pin' || query.error === 'unknown_card' ? query.error : undefined
  // After a wrong PIN the same card stays chosen, so that the next try is not made with someone else's.
  const chosen = form?.cards.find(({ id }) => id === query.card)?.id ?? 'erika'

  return (
    <SiteFrame service={t('service')}>
      {form ? (
        <Identification {...form} chosen={chosen} error={error} />
      ) : (
        <PageMessage icon={Clock} tone="warn" title={t(`${ending}.title`)} text={t(`${ending}.text`)}>
          <ButtonLink href={`${config().origins.wallet}/wallet`}>{t('expired.action')}</ButtonLink>
        </PageMessage>
      )}
    </SiteFrame>
  )
}
