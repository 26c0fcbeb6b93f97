import { Download, Fingerprint, HardDrive, KeyRound, Lock, Smartphone, Timer, Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { isAppleMobile, isInstalled, useInstallPrompt } from '../device/installation'
import { persistStorage } from '../device/persist-storage'
import { Page } from '../frame/page'
import { go } from '../navigation/history'
import { HIDDEN_MINUTES, IDLE_MINUTES } from '../session/use-auto-lock'
import { useLoaded } from '../session/use-loaded'
import type { UnlockMethod } from '../session/use-session'

function InstallRow(): ReactNode {
  const t = useTranslations('wallet.settings.install')
  const install = useInstallPrompt()
  if (isInstalled()) return <Row icon={Smartphone} tone="good" title={t('installed')} />
  return (
    <Row icon={Download} title={t('title')} onClick={install}>
      {t(install ? 'offer' : isAppleMobile() ? 'apple' : 'menu')}
    </Row>
  )
}

export function SettingsScreen({ method, onLock }: { method: UnlockMethod; onLock: () => void }): ReactNode {
  const t = useTranslations('wallet.settings')
  const storage = useLoaded(persistStorage).value ? 'kept' : 'atRisk'
  return (
    <Page title={t('title')}>
      <div className="max-w-xl space-y-6">
        <Section title={t('security')}>
          <Rows>
            <Row icon={Lock} title={t('lock')} onClick={onLock} />
            <Row icon={method === 'passphrase' ? KeyRound : Fingerprint} title={t(`methods.${method}.title`)}>
              {t(`methods.${method}.text`)}
            </Row>
            <Row icon={Timer} title={t('autoLock.title')}>
              {t('autoLock.text', { idle: IDLE_MINUTES, hidden: HIDDEN_MINUTES })}
            </Row>
          </Rows>
        </Section>
        <Section title={t('device')}>
          <Rows>
            <InstallRow />
            <Row icon={HardDrive} tone={storage === 'kept' ? 'good' : 'warn'} title={t(`storage.${storage}.title`)}>
              {t(`storage.${storage}.text`)}
            </Row>
            <Row icon={Trash2} tone="bad" title={t('erase')} onClick={() => go({ name: 'erase' })} />
          </Rows>
        </Section>
        <p className="text-sm text-muted">{t('about')}</p>
      </div>
    </Page>
  )
}
