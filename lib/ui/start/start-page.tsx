import { Eye, KeyRound, Layers } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { Wordmark } from '../kit/mark'
import { Tile } from '../kit/tile'
import { Hero } from './hero'
import { SpecimenOffers } from './specimen-offers'
import { Tour, type TourProps } from './tour'

const PRINCIPLES = [
  ['consent', Eye],
  ['copies', Layers],
  ['keys', KeyRound],
] as const

type Props = TourProps & { offerUrl: string; demo: boolean }

export async function StartPage({ offerUrl, demo, ...props }: Props): Promise<ReactNode> {
  const t = await translator('start')
  return (
    <>
      <main>
        <Hero walletUrl={props.walletUrl} demo={demo} />
        <div className="mx-auto max-w-6xl space-y-16 px-5 py-12 md:px-8 lg:py-16">
          <Tour {...props} />
          {demo && <SpecimenOffers action={offerUrl} />}
          <section className="space-y-6">
            <h2 className="title">{t('principles.title')}</h2>
            <ul className="grid gap-8 md:grid-cols-3">
              {PRINCIPLES.map(([name, icon]) => (
                <li key={name} className="flex gap-4">
                  <Tile icon={icon} />
                  <div className="space-y-1">
                    <h3 className="text-lg font-bold">{t(`principles.${name}.title`)}</h3>
                    <p className="text-muted">{t(`principles.${name}.text`)}</p>
                  </div>
                </li>
              ))}
            </ul>
          </section>
        </div>
      </main>
      <footer className="border-t border-line">
        <div className="mx-auto flex max-w-6xl flex-wrap items-center justify-between gap-4 px-5 py-8 md:px-8">
          <Wordmark />
          <p className="text-muted">{t('notCertified')}</p>
        </div>
      </footer>
    </>
  )
}
