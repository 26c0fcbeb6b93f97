import {
  Building2,
  CircleHelp,
  Download,
  FileDown,
  FileUp,
  Fingerprint,
  HardDrive,
  IdCard,
  KeyRound,
  Lock,
  RectangleEllipsis,
  Smartphone,
  Timer,
  Trash2,
} from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { listCards } from '@/lib/wallet/cards/list-cards'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { isAppleMobile, isInstalled, useInstallPrompt } from '../device/installation'
import { persistStorage } from '../device/persist-storage'
import { Page } from '../frame/page'
import { PortalLink } from '../lifecycle/portal-link'
import { useStanding } from '../lifecycle/standing-context'
import { StateLine } from '../lifecycle/state-line'
import { go } from '../navigation/history'
import { RelayConsents } from '../relay/relay-consents'
import { HIDDEN_MINUTES, IDLE_MINUTES } from '../session/use-auto-lock'
import { useLive, useLoaded } from '../session/use-loaded'
import type { UnlockMethod } from '../session/use-session'
import { useWallet } from '../session/wallet-context'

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
  const rights = useTranslations('rights.menu')
  const { settings } = useWallet()
  const { state } = useStanding()
  const holdsId = useLive(listCards).value?.some(({ isPid }) => isPid)
  const storage = useLoaded(persistStorage).value ? 'kept' : 'atRisk'
  return (
    <Page title={t('title')}>
      <div className="max-w-xl space-y-6">
        <Section title={t('wallet')}>
          <div className="panel divide-y divide-line px-4 *:py-3.5">
            <StateLine state={state} />
            <div>
              <p className="text-[0.9375rem] text-muted">{t('account')}</p>
              <PortalLink portal={settings.portal} />
            </div>
          </div>
        </Section>
        <Section title={t('security')}>
          <Rows>
            <Row icon={Lock} title={t('lock')} onClick={onLock} />
            <Row icon={RectangleEllipsis} title={t('changePin')} onClick={() => go({ name: 'changePin' })} />
            <Row icon={CircleHelp} title={t('forgotPin')} onClick={() => go({ name: 'forgotPin' })} />
            <Row icon={method === 'passphrase' ? KeyRound : Fingerprint} title={t(`methods.${method}.title`)}>
              {t(`methods.${method}.text`)}
            </Row>
            <Row icon={Timer} title={t('autoLock.title')}>
              {t('autoLock.text', { idle: IDLE_MINUTES, hidden: HIDDEN_MINUTES })}
            </Row>
          </Rows>
        </Section>
        <Section title={rights('title')}>
          <Rows>
            <Row icon={Building2} title={rights('holders')} onClick={() => go({ name: 'holders' })} />
            <Row icon={FileDown} title={rights('export')} onClick={() => go({ name: 'export' })} />
            <Row icon={FileUp} title={rights('import')} onClick={() => go({ name: 'import' })} />
          </Rows>
        </Section>
        <RelayConsents />
        <Section title={t('device')}>
          <Rows>
            <InstallRow />
            <Row icon={HardDrive} tone={storage === 'kept' ? 'good' : 'warn'} title={t(`storage.${storage}.title`)}>
              {t(`storage.${storage}.text`)}
            </Row>
          </Rows>
        </Section>
        <Section title={t('deleting')}>
          <Rows>
            {holdsId && <Row icon={IdCard} tone="bad" title={t('deleteId')} onClick={() => go({ name: 'deleteId' })} />}
            <Row icon={Trash2} tone="bad" title={t('remove')} onClick={() => go({ name: 'remove' })} />
          </Rows>
        </Section>
        <p className="text-sm text-muted">{t('about')}</p>
      </div>
    </Page>
  )
}
