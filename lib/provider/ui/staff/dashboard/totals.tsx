import { Ban, ShieldAlert, Wallet } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Tile } from '@/lib/ui/kit/tile'
import type { Dashboard } from '../../../staff/staff-views'
import { dashboardFormats } from './formats'

const TOTALS = [
  { name: 'walletsInUse', icon: Wallet, tone: 'good', href: '/portal/staff/wallets?filter=in_use' },
  { name: 'walletsBlocked', icon: ShieldAlert, tone: 'warn', href: '/portal/staff/wallets?filter=blocked' },
  { name: 'accountsBarred', icon: Ban, tone: 'bad', href: undefined },
] as const

export async function Totals({ totals }: { totals: Dashboard }): Promise<ReactNode> {
  const t = await translator('staff.dashboard')
  const format = await dashboardFormats()
  return (
    <ul className="grid gap-4 md:grid-cols-3">
      {TOTALS.map(({ name, icon, tone, href }) => (
        <li key={name} className="panel relative flex items-start justify-between gap-4 p-5 has-[a:hover]:border-edge">
          <p className="flex flex-col gap-1">
            <span className="font-semibold text-muted">
              {href ? (
                <a href={href} className="rounded-sm after:absolute after:inset-0">
                  {t(name)}
                </a>
              ) : (
                t(name)
              )}
            </span>{' '}
            <span className="title text-[2.75rem]">{format.number(totals[name])}</span>
          </p>
          <Tile icon={icon} tone={tone} />
        </li>
      ))}
    </ul>
  )
}
