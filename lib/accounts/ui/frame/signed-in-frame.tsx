import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { PortalFrame } from '@/lib/ui/portal/frame/portal-frame'
import type { NavItem } from '@/lib/ui/portal/frame/portal-nav'
import type { Visitor } from '../../sessions/session'
import { factorKinds } from '../factors/factor-kinds'
import { ProvidePageServices } from './page-services'

type Props = { visitor: Visitor; service: string; nav: NavItem[]; wide?: boolean; children: ReactNode }

export async function SignedInFrame({ visitor: { account }, ...frame }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  const corner = (
    <div className="flex items-center gap-4">
      <span className="hidden max-w-72 truncate text-[0.9375rem] text-white/85 md:block">{account.email}</span>
      <ActionForm
        action="sign-out"
        leaveTo="/portal/sign-in?notice=signed_out"
        submit={t('signOut')}
        look={{ variant: 'quiet', compact: true, className: 'border-white/40! text-white! hover:bg-white/10!' }}
      />
    </div>
  )
  return (
    <ProvidePageServices kinds={await factorKinds(account.id)}>
      <PortalFrame {...frame} corner={corner} />
    </ProvidePageServices>
  )
}
