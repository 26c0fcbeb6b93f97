import { BookOpen, Car } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { buttonClass } from '../kit/button'
import { Tile } from '../kit/tile'

const OFFERS = [
  ['library_card_sd_jwt', BookOpen],
  ['driving_licence_mdoc', Car],
] as const

/** Stands in for the letter or the web page by which a library or an office would offer its card. */
export async function SpecimenOffers({ action }: { action: string }): Promise<ReactNode> {
  const t = await translator('start.offers')
  return (
    <section className="space-y-6">
      <h2 className="title">{t('title')}</h2>
      <div className="grid gap-4 md:grid-cols-2">
        {OFFERS.map(([configuration, icon]) => (
          <form key={configuration} method="post" action={action} className="panel flex flex-col gap-3 p-6">
            <input type="hidden" name="configuration" value={configuration} />
            <div className="flex items-center gap-3.5">
              <Tile icon={icon} />
              <h3 className="text-xl font-bold">{t(`${configuration}.title`)}</h3>
            </div>
            <p className="flex-1 pb-2 text-muted">{t(`${configuration}.text`)}</p>
            <button type="submit" className={buttonClass('secondary')}>
              {t(`${configuration}.action`)}
            </button>
          </form>
        ))}
      </div>
    </section>
  )
}
