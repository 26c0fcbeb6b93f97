import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { ButtonLink } from '../kit/button'

export type TourProps = { walletUrl: string; shopUrl: string; specimen?: { card: string; pin: string } }

function Stop({
  number,
  title,
  text,
  children,
}: {
  number: number
  title: string
  text: string
  children: ReactNode
}): ReactNode {
  return (
    <li className="panel flex flex-col gap-3 p-6">
      <span
        aria-hidden
        className="grid size-10 -rotate-6 place-items-center rounded-[0.625rem] bg-gold text-lg font-bold text-night"
      >
        <span className="rotate-6">{number}</span>
      </span>
      <h3 className="pt-1 text-xl font-bold">{title}</h3>
      <p className="flex-1 pb-2 text-muted">{text}</p>
      {children}
    </li>
  )
}

export async function Tour({ walletUrl, shopUrl, specimen }: TourProps): Promise<ReactNode> {
  const t = await translator('start.tour')
  return (
    <section className="space-y-6">
      <h2 className="title">{t('title')}</h2>
      <ol className="grid gap-4 md:grid-cols-3">
        <Stop number={1} title={t('wallet.title')} text={t('wallet.text')}>
          <ButtonLink href={walletUrl}>{t('wallet.action')}</ButtonLink>
        </Stop>
        <Stop number={2} title={t('id.title')} text={t(specimen ? 'id.demoText' : 'id.text')}>
          {specimen && (
            <dl className="flex min-h-13 flex-wrap items-center justify-around gap-x-4 rounded-control bg-sunken px-3">
              {(['card', 'pin'] as const).map((part) => (
                <div key={part} className="flex items-baseline gap-2">
                  <dt className="text-sm text-muted">{t(`id.${part}`)}</dt>
                  <dd className="text-lg font-bold">{specimen[part]}</dd>
                </div>
              ))}
            </dl>
          )}
        </Stop>
        <Stop number={3} title={t('shop.title')} text={t('shop.text')}>
          <ButtonLink href={shopUrl} variant="secondary">
            {t('shop.action')}
          </ButtonLink>
        </Stop>
      </ol>
    </section>
  )
}
