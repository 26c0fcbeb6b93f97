import type { Metadata } from 'next'
import { redirect } from 'next/navigation'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { homeOf } from '@/lib/accounts/ui/entry/home-of'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { serves } from '@/lib/platform/config'
import { dashboard } from '@/lib/provider/staff/staff-views'
import { DailyCharts } from '@/lib/provider/ui/staff/dashboard/daily-charts'
import { DailyFigures } from '@/lib/provider/ui/staff/dashboard/daily-figures'
import { Totals } from '@/lib/provider/ui/staff/dashboard/totals'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Section } from '@/lib/ui/kit/section'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('dashboard')

export default async function DashboardPage(): Promise<ReactNode> {
  const visitor = await requireVisitor('support', '/portal/staff')
  if (!serves('provider')) redirect(homeOf(visitor))
  const t = await translator('staff')
  const figures = await dashboard(new Date())
  return (
    <StaffFrame visitor={visitor} section="dashboard">
      <PageTitle title={t('nav.dashboard')} />
      <Totals totals={figures} />
      <Section title={t('dashboard.period', { days: figures.days.length })}>
        <DailyCharts days={figures.days} />
        <DailyFigures days={figures.days} />
      </Section>
    </StaffFrame>
  )
}
