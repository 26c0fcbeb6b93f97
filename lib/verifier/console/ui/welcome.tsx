import { Check, Code } from 'lucide-react'
import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { Points } from '@/lib/ui/portal/content/points'
import { EntryFrame } from '@/lib/ui/portal/frame/entry-frame'
import { Step } from '@/lib/ui/portal/frame/step'
import { withQuery } from '@/lib/ui/portal/paths'
import { CONSOLE_PATH, NEW_PARTY_PATH, QUICK_START_PATH, REFERENCE_PATH } from '../paths'

const POINTS = ['ask', 'page', 'result'] as const

/** For a visitor who is not signed in. */
export async function Welcome(): Promise<ReactNode> {
  const t = await translator('developer')
  const docs = (
    <span className="flex justify-center gap-6">
      <a href={config().origins.verifier + QUICK_START_PATH} className="link">
        {t('nav.quickStart')}
      </a>
      <a href={config().origins.verifier + REFERENCE_PATH} className="link">
        {t('nav.reference')}
      </a>
    </span>
  )
  return (
    <EntryFrame audience="developer" footer={docs}>
      <Step icon={Code} title={t('welcome.title')} lead={t('welcome.lead')}>
        <Points icon={Check} tone="info" points={POINTS.map((name) => t(`welcome.points.${name}`))} />
        <div className="flex flex-col gap-2.5">
          <ButtonLink href={withQuery('/portal/sign-up', { next: NEW_PARTY_PATH })}>{t('welcome.signUp')}</ButtonLink>
          <ButtonLink href={withQuery('/portal/sign-in', { next: CONSOLE_PATH })} variant="secondary">
            {t('welcome.signIn')}
          </ButtonLink>
        </div>
      </Step>
    </EntryFrame>
  )
}
