import { Smartphone } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { ButtonLink } from '../kit/button'
import { CopyButton } from '../kit/copy-button'
import { Disclosure } from '../kit/disclosure'
import { QrCode } from '../kit/qr-code'
import { TextField } from '../kit/text-field'
import { BrowserWay } from './browser-way'
import type { HostedView, Links } from './hosted-view'

const PANEL = 'panel flex min-w-0 flex-1 flex-col gap-3 p-5'

async function OtherDevice({ requestUrl, walletUrl }: Links): Promise<ReactNode> {
  const t = await translator('hosted.qrCode')
  const copy = await translator('common.copy')
  return (
    <section aria-labelledby="other-device" className={PANEL}>
      <h2 id="other-device" className="text-lg font-bold">
        {t('title')}
      </h2>
      <p className="text-muted">{t('text')}</p>
      <QrCode text={requestUrl} label={t('code')} className="mx-auto w-full max-w-72 rounded-xl" />
      <Disclosure summary={t('noCamera')}>
        <TextField label={t('link')} value={walletUrl} readOnly />
        <CopyButton text={walletUrl} labels={{ copy: copy('copy'), copied: copy('copied'), byHand: copy('byHand') }} />
      </Disclosure>
    </section>
  )
}

async function ThisDevice({ address, ways: { thisDevice, qrCode, browser } }: HostedView): Promise<ReactNode> {
  const t = await translator('hosted.thisDevice')
  return (
    <section aria-labelledby="this-device" className={PANEL}>
      <h2 id="this-device" className="text-lg font-bold">
        {t('title')}
      </h2>
      <p className="text-muted">{t('text')}</p>
      {thisDevice && (
        <>
          <ButtonLink href={thisDevice.walletUrl}>
            <Smartphone aria-hidden />
            {t('webWallet')}
          </ButtonLink>
          <ButtonLink href={thisDevice.requestUrl} variant="secondary">
            {t('app')}
          </ButtonLink>
        </>
      )}
      {browser && <BrowserWay address={address} request={browser} isOnlyWay={!thisDevice && !qrCode} />}
    </section>
  )
}

/** On a phone its own wallet comes first. On a wide screen the code stands beside it. */
export function WaysIn(view: HostedView): ReactNode {
  const { thisDevice, qrCode, browser } = view.ways
  return (
    <div className="flex flex-col gap-4 md:flex-row">
      {(thisDevice || browser) && <ThisDevice {...view} />}
      {qrCode && <OtherDevice {...qrCode} />}
    </div>
  )
}
