import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Disclosure } from '@/lib/ui/kit/disclosure'
import { COUNTED, type DayCounts } from '../../../daily-counts'
import { dashboardFormats } from './formats'

export async function DailyFigures({ days }: { days: DayCounts[] }): Promise<ReactNode> {
  const t = await translator('staff.dashboard')
  const format = await dashboardFormats()
  return (
    <Disclosure summary={t('figures')}>
      <div className="panel max-w-2xl px-4 py-1">
        <table className="w-full text-right text-[0.9375rem] tabular-nums">
          <caption className="sr-only">{t('period', { days: days.length })}</caption>
          <thead>
            <tr className="text-sm text-muted *:py-2">
              <th scope="col" className="text-left">
                {t('day')}
              </th>
              {COUNTED.map((kind) => (
                <th key={kind} scope="col">
                  {t(`series.${kind}`)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {days.toReversed().map((counts) => (
              <tr key={counts.day} className="border-t border-line *:py-1.5">
                <th scope="row" className="text-left font-semibold">
                  {format.day(counts.day)}
                </th>
                {COUNTED.map((kind) => (
                  <td key={kind}>{format.number(counts[kind])}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </Disclosure>
  )
}
