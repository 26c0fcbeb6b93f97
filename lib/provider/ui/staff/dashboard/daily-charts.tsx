import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { BarChart } from '@/lib/ui/portal/charts/bar-chart'
import { COUNTED, type Counted, type DayCounts } from '../../../daily-counts'
import { dashboardFormats } from './formats'

const COLOURS: Record<Counted, string> = { activations: 'text-accent', revocations: 'text-bad', pinLocks: 'text-warn' }

export async function DailyCharts({ days }: { days: DayCounts[] }): Promise<ReactNode> {
  const t = await translator('staff.dashboard')
  const format = await dashboardFormats()
  return (
    <div className="grid gap-4 md:grid-cols-2">
      {COUNTED.map((kind) => {
        const name = t(`series.${kind}`)
        const values = days.map((day) => day[kind])
        const total = values.reduce((sum, value) => sum + value, 0)
        const bars = days.map(({ day, [kind]: value }) => {
          const label = format.day(day)
          return { label, value, title: t('bar', { day: label, value }) }
        })
        return (
          <figure key={kind} className="panel space-y-5 p-5 md:first:col-span-2">
            <figcaption className="flex flex-wrap items-baseline justify-between gap-x-4">
              <span className="text-xl font-bold">{name}</span>
              <span className="text-muted">{t('sum', { total, today: values.at(-1) ?? 0 })}</span>
            </figcaption>
            <BarChart
              description={t('chart', { name, total, days: days.length, highest: Math.max(...values) })}
              bars={bars}
              format={format.short}
              className={COLOURS[kind]}
            />
          </figure>
        )
      })}
    </div>
  )
}
