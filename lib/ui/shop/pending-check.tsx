import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { ButtonLink } from '../kit/button'
import { CopyButton } from '../kit/copy-button'
import { QrCode } from '../kit/qr-code'
import { webUrl } from '../kit/web-url'
import type { CheckView } from './check-view'
import { StatusWatcher } from './status-watcher'

export async function PendingCheck({ check }: { check: CheckView }): Promise<ReactNode> {
  const t = await translator('shop.check')
  const copy = await translator('common.copy')
  const cross = check.device === 'cross'
  return (
    <div className="grid grid-cols-1 gap-x-14 gap-y-6 md:grid-cols-[1fr_24rem] md:grid-rows-[auto_1fr] md:py-8">
      <div className="space-y-4">
        <h1 className="shop-title text-4xl md:text-6xl">{t(`${check.device}.title`)}</h1>
        <p className="text-lg text-muted">{t(`${check.device}.text`)}</p>
      </div>
      {cross && (
        <QrCode
          text={check.requestUrl}
          label={t('cross.code')}
          className="w-full max-w-sm border-2 border-ink md:row-span-2"
        />
      )}
      <div className="space-y-6 md:col-start-1">
        <StatusWatcher
          statusUrl={`/shop/status?ref=${check.ref}`}
          waiting={t('waiting')}
          reconnecting={t('reconnecting')}
        />
        <div className="flex flex-col gap-3 sm:flex-row sm:flex-wrap sm:items-end">
          {/* A wallet that answers a QR request sends nobody back, so this page has to stay open. */}
          <ButtonLink
            href={webUrl(check.walletUrl)?.href}
            target={cross ? '_blank' : undefined}
            rel="noreferrer"
            variant={cross ? 'secondary' : 'primary'}
          >
            {t('openWallet')}
          </ButtonLink>
          {cross && (
            <CopyButton
              text={check.walletUrl}
              labels={{ copy: copy('copy'), copied: copy('copied'), byHand: copy('byHand') }}
            />
          )}
          <noscript>
            <ButtonLink href={`/shop/check?ref=${check.ref}`}>{t('refresh')}</ButtonLink>
          </noscript>
        </div>
        <a href="/shop" className="link inline-block py-1">
          {t('again')}
        </a>
      </div>
    </div>
  )
}
