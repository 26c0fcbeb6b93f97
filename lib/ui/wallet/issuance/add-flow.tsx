import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect } from 'react'
import type { CatalogueItem } from '@/lib/wallet/issuance/catalogue'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Section } from '../../kit/section'
import { CardFace } from '../cards/card-face'
import { LinkableNotice } from '../cards/linkable-notice'
import { OfflineNotice } from '../device/offline-notice'
import { PinScreen } from '../flows/pin-screen'
import { useFlow, wasCancelled } from '../flows/use-flow'
import { onDemand } from '../frame/on-demand'
import { Step } from '../frame/step'
import { Working } from '../frame/waiting'
import { forgetFlow, goBack, replace } from '../navigation/history'
import { ProblemScreen } from '../problems/problem-screen'
import { useWallet } from '../session/wallet-context'
import { AddSteps } from './add-steps'
import { type Begun, beginAdding } from './begin-adding'
import { IdNeeded } from './id-needed'

const PresentFlow = onDemand(async () => (await import('../presentation/present-flow')).PresentFlow)

export function AddFlow({ item, offerLink }: { item: CatalogueItem; offerLink?: string }): ReactNode {
  const t = useTranslations('wallet.add')
  const text = useText()
  const wallet = useWallet()
  const { state, run } = useFlow<Begun>()
  // Anyone can claim a name and a look. Of an issuer that is not verified, only the address is known.
  const host = item.unverifiedHost
  const names = { card: text.pick(item.name), issuer: host ?? text.pick(item.issuerName) }
  const contents = [...new Set(item.attributeLabels.map(text.pick).filter(Boolean))]

  const start = () => run((askPin) => beginAdding(wallet, item, askPin))

  useEffect(() => {
    if (state.phase !== 'done') return
    if ('response' in state.result) replace({ name: 'callback', query: `?${state.result.response}` })
    if ('url' in state.result) {
      forgetFlow()
      location.assign(state.result.url)
    }
  }, [state])

  if (state.phase === 'pin') return <PinScreen prompt={state.prompt} reason={t('pinReason', names)} />
  if (state.phase === 'done' && 'request' in state.result) return <PresentFlow request={state.result.request} />
  if (state.phase === 'working' || state.phase === 'done')
    return <Working title={t(item.isPid ? 'working' : 'asking', names)} />
  if (state.phase === 'failed' && state.error.code === 'no_matching_card')
    return <IdNeeded issuer={names.issuer} offerLink={offerLink} />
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
      {item.isLinkable && <LinkableNotice />}
      {item.replacesCardId && <Notice>{t('replaces')}</Notice>}
      <Section title={t('how')}>
        <AddSteps item={item} issuer={names.issuer} />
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
