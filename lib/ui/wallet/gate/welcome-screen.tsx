import { EyeOff, IdCard, ShieldCheck } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'
import { Button } from '../../kit/button'
import { CopyButton } from '../../kit/copy-button'
import { Disclosure } from '../../kit/disclosure'
import { Notice } from '../../kit/notice'
import { Row, Rows } from '../../kit/rows'
import { useOnline } from '../device/use-online'
import { Step } from '../frame/step'
import { CALLBACK_PATH, type Route } from '../navigation/route'
import { goToAccount } from '../setup/go-to-account'

/** An installed wallet and the browser do not always share storage, so a link can land where no wallet is. */
function StrayLink({ kind, link }: { kind: 'link' | 'callback' | 'erasureAnswer'; link: string }): ReactNode {
  const t = useTranslations('wallet.welcome.stray')
  const copy = useTranslations('common.copy')
  return (
    <div className="flex flex-col gap-3">
      <Notice title={t('title')}>{t(kind)}</Notice>
      <CopyButton text={link} labels={{ copy: copy('copy'), copied: copy('copied'), byHand: copy('byHand') }} />
    </div>
  )
}

export function WelcomeScreen({ settings, route }: { settings: WalletSettings; route: Route }): ReactNode {
  const t = useTranslations('wallet.welcome')
  const online = useOnline()
  return (
    <Step
      cover
      title={t('title')}
      actions={
        <>
          <Button onClick={() => goToAccount(settings, route)}>{t('start')}</Button>
          <p className="text-center text-sm text-balance text-muted">{t(online ? 'account' : 'offline')}</p>
        </>
      }
    >
      {route.name === 'link' ? (
        <StrayLink kind="link" link={route.link} />
      ) : route.name === 'callback' || route.name === 'erasureAnswer' ? (
        <StrayLink kind={route.name} link={location.origin + CALLBACK_PATH + route.query} />
      ) : (
        <div className="space-y-1">
          <Rows bare>
            <Row icon={IdCard} title={t('prove.title')}>
              {t('prove.text')}
            </Row>
            <Row icon={EyeOff} title={t('choose.title')}>
              {t('choose.text')}
            </Row>
            <Row icon={ShieldCheck} title={t('safe.title')}>
              {t('safe.text')}
            </Row>
          </Rows>
          <Disclosure summary={t('before.title')}>
            <p className="text-[0.9375rem] text-muted">{t('before.text')}</p>
          </Disclosure>
        </div>
      )}
    </Step>
  )
}
