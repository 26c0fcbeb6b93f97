import { Globe, IdCard, KeyRound } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect } from 'react'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import { WalletError } from '@/lib/wallet/wallet-error'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Row, Rows } from '../../kit/rows'
import { Section } from '../../kit/section'
import { webUrl } from '../../kit/web-url'
import { CardFace } from '../cards/card-face'
import { OfflineNotice } from '../device/offline-notice'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { forgetFlow, goBack } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'

export function AddFlow({ item }: { item: CatalogueItem }): ReactNode {
  const t = useTranslations('wallet.add')
  const text = useText()
  const wallet = useWallet()
  const { state, run } = useFlow<URL>()
  // Anyone can claim a name and a look. Of an issuer that is not verified, only the address is known.
  const host = item.unverifiedHost
  const isPid = item.isPid && !host
  const names = { card: text.pick(item.name), issuer: host ?? text.pick(item.issuerName) }
  const contents = [...new Set(item.attributeLabels.map(text.pick).filter(Boolean))]

  const start = () =>
    run(async (askPin) => {
      const { startIssuance } = await import('@/lib/wallet/issuance/start-issuance')
      const url = webUrl((await startIssuance(wallet, item, askPin)).authorizationUrl)
      if (!url) throw new WalletError('service_failed', 'The issuer has no web address', { party: 'issuer' })
      return url
    })

  useEffect(() => {
    if (state.phase !== 'done') return
    forgetFlow()
    location.assign(state.result)
  }, [state])

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason', names)} />
  if (state.phase === 'working' || state.phase === 'done') return <Working title={t('working', names)} />
  if (state.phase === 'failed' && !wasCancelled(state)) return <ProblemScreen error={state.error} onRetry={start} />
  return (
    <Step
      title={host ? t('unverified.heading') : t('title', names)}
      onBack={goBack}
      actions={<Button onClick={start}>{t('agree')}</Button>}
    >
      <OfflineNotice />
      {host ? (
        <Notice tone="warn" title={t('unverified.title')}>
          <p className="text-lg font-bold break-all">{host}</p>
          <p>{t('unverified.text', names)}</p>
        </Notice>
      ) : (
        <div className="max-w-72">
          <CardFace look={item} />
        </div>
      )}
      <Section title={t('how')}>
        <Rows>
          <Row icon={isPid ? IdCard : Globe} title={t(isPid ? 'identify.title' : 'signIn.title')}>
            {t(isPid ? 'identify.text' : 'signIn.text', names)}
          </Row>
          <Row icon={KeyRound} title={t('confirm.title')}>
            {t('confirm.text')}
          </Row>
        </Rows>
      </Section>
      {contents.length > 0 && (
        <Section title={t('contents')}>
          <ul className="flex flex-wrap gap-1.5">
            {contents.map((label) => (
              <li key={label} className="rounded-md bg-sunken px-2 py-1 text-sm font-medium">
                {label}
              </li>
            ))}
          </ul>
        </Section>
      )}
    </Step>
  )
}
