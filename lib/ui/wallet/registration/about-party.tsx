import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { VerifierView } from '@/lib/wallet/presentation/verifier-view'
import { PartyLink } from './party-link'
import { RegistrationButton } from './registration-button'

/** The ways to learn more about who asks. `lead` opens the registration. */
export function AboutParty({ verifier, lead }: { verifier: VerifierView; lead?: string }): ReactNode {
  const t = useTranslations('wallet.consent')
  return (
    <div className="flex flex-wrap items-center gap-x-5 gap-y-1 text-[0.9375rem]">
      <RegistrationButton verifier={verifier} lead={lead} />
      {verifier.privacyPolicy && <PartyLink to={verifier.privacyPolicy}>{t('privacyPolicy')}</PartyLink>}
    </div>
  )
}
