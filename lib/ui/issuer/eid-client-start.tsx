import { Nfc } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { ButtonLink } from '../kit/button'
import { Disclosure } from '../kit/disclosure'
import { CancelForm } from './cancel-form'

type Device = 'computer' | 'phone'
type Props = { device: Device; links: Record<Device, string>; cancelAction: string }

const AUSWEISAPP = 'https://www.ausweisapp.bund.de/'
const LINK = 'font-semibold text-accent underline underline-offset-2'

/** Hands over to the eID client. A page cannot tell whether one is installed, so the help is always there. */
export async function EidClientStart({ device, links, cancelAction }: Props): Promise<ReactNode> {
  const t = await translator('issuer.eidClient')
  // A tablet may call itself a computer.
  const other = device === 'phone' ? 'computer' : 'phone'
  return (
    <>
      <div className="space-y-2.5">
        <h1 className="title">{t('title')}</h1>
        <p className="text-[1.0625rem] text-muted">{t('lead')}</p>
      </div>
      <ol className="panel divide-y divide-line">
        {[t(`${device}.open`), t(`${device}.card`), t('pin')].map((step, index) => (
          <li key={step} className="flex items-start gap-3.5 px-4 py-3">
            <span
              aria-hidden
              className="grid size-7 shrink-0 place-items-center rounded-full bg-accent-soft font-bold text-accent"
            >
              {index + 1}
            </span>
            <span className="pt-0.5">{step}</span>
          </li>
        ))}
      </ol>
      <ButtonLink href={links[device]} className="w-full">
        <Nfc aria-hidden />
        {t('open')}
      </ButtonLink>
      <div className="text-[0.9375rem]">
        <Disclosure summary={t('help.noApp')}>
          <p>{t(`${device}.install`)}</p>
          <p>
            <a href={AUSWEISAPP} target="_blank" rel="noreferrer" className={LINK}>
              {t('help.download')}
            </a>
          </p>
          <p>
            <a href={links[other]} className={LINK}>
              {t(`${other}.instead`)}
            </a>
          </p>
        </Disclosure>
        <Disclosure summary={t('help.noPin')}>
          <p>{t('help.pin')}</p>
        </Disclosure>
      </div>
      <CancelForm action={cancelAction} />
    </>
  )
}
