import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Step } from '@/lib/ui/portal/frame/step'
import { OtherWay } from './other-way'
import { SignInForm } from './sign-in-form'

type Props = { lead: string; signUpPath: string; notice?: string }

export async function SignInStep({ lead, signUpPath, notice }: Props): Promise<ReactNode> {
  const t = await translator('portal.signIn')
  return (
    <Step title={t('title')} lead={lead}>
      <OtherWay question={t('noAccount')} href={signUpPath} label={t('signUp')} />
      {(notice === 'ended' || notice === 'signed_out') && <Notice role="status">{t(`notices.${notice}`)}</Notice>}
      <SignInForm />
    </Step>
  )
}
