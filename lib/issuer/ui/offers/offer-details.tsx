import { useMessages, useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { CopyButton } from '@/lib/ui/kit/copy-button'
import { Disclosure } from '@/lib/ui/kit/disclosure'
import { Fact, Facts } from '@/lib/ui/kit/facts'
import { QrCode } from '@/lib/ui/kit/qr-code'
import { TextField } from '@/lib/ui/kit/text-field'
import { Time } from '@/lib/ui/portal/content/time'
import { withQuery } from '@/lib/ui/portal/paths'
import type { CreatedOffer } from '../../offers/offer-request'

/** A field and no anchor: staff who followed it would take the offer themselves. */
function Link({ label, url }: { label: string; url: string }): ReactNode {
  const { copy } = useMessages().common
  return (
    <div className="flex flex-col gap-2">
      <TextField
        label={label}
        value={url}
        readOnly
        onFocus={({ target }) => target.select()}
        className="font-mono text-sm!"
      />
      <CopyButton text={url} labels={copy} />
    </div>
  )
}

export function OfferDetails({ offer }: { offer: CreatedOffer }): ReactNode {
  const t = useTranslations('credentials.offers')
  return (
    <>
      <QrCode
        text={offer.wallet_url}
        label={t('qr')}
        className="mx-auto w-full max-w-80 rounded-2xl border border-line"
      />
      <Link label={t('link')} url={offer.wallet_url} />
      <div className="space-y-2">
        <Facts>
          {offer.tx_code && (
            <Fact label={t('code')}>
              <span className="font-mono text-xl tracking-widest">{offer.tx_code}</span>
            </Fact>
          )}
          <Fact label={t('expires')}>
            <Time at={new Date(offer.expires_at)} />
          </Fact>
        </Facts>
        {offer.tx_code && <p className="text-[0.9375rem] text-muted">{t('codeText')}</p>}
        <Disclosure summary={t('otherWallets')}>
          <Link label={t('otherLink')} url={offer.offer_url} />
        </Disclosure>
        <a
          href={withQuery('/portal/staff/credentials', { q: offer.id })}
          className="font-semibold text-accent underline"
        >
          {t('record')}
        </a>
      </div>
    </>
  )
}
