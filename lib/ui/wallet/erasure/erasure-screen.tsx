import { useTranslations } from 'next-intl'
import { type ReactNode, useCallback, useState } from 'react'
import { findErasureEndpoint } from '@/lib/wallet/erasure/find-endpoint'
import { type Holder, holdersIn } from '@/lib/wallet/erasure/holders'
import { startErasure } from '@/lib/wallet/erasure/request-erasure'
import { withSameParty } from '@/lib/wallet/log/by-party'
import { type Reach, reachOf } from '@/lib/wallet/log/contacts'
import { listLog } from '@/lib/wallet/log/log'
import type { Wallet } from '@/lib/wallet/wallet'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Section } from '../../kit/section'
import { useFlow } from '../flows/use-flow'
import { MissingPage } from '../frame/missing-page'
import { Page } from '../frame/page'
import { Points } from '../frame/points'
import { Pending } from '../frame/waiting'
import { replace } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useLoaded } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'
import { ByContact } from './by-contact'
import { HeldData } from './held-data'

type Chosen = { holder: Holder; reach: Reach }

async function choose(wallet: Wallet, entryId: string): Promise<{ chosen?: Chosen }> {
  const log = withSameParty(await listLog(wallet), entryId)
  const [holder] = holdersIn(log)
  return { chosen: holder && { holder, reach: reachOf(log, holder.party.id, wallet.settings.allowLoopbackHttp) } }
}

function ByEndpoint({ holder, endpoint }: { holder: Holder; endpoint: string }): ReactNode {
  const t = useTranslations('rights.erasure')
  const wallet = useWallet()
  const { state, run } = useFlow<void>()

  async function leave(): Promise<void> {
    const { url, entry } = await startErasure(wallet, holder, endpoint)
    // Whoever comes back without an answer finds the open request.
    replace({ name: 'entry', id: entry.id })
    location.assign(url)
  }

  return (
    <>
      <Section title={t('next')}>
        <Points points={[t('steps.go', { host: new URL(endpoint).host }), t('steps.prove'), t('steps.back')]} />
      </Section>
      {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
      <Button className="w-full" busy={state.phase === 'working'} onClick={() => run(leave)}>
        {t('start')}
      </Button>
    </>
  )
}

function Ways({ holder, reach }: Chosen): ReactNode {
  const t = useTranslations('rights.erasure')
  const [byContact, setByContact] = useState(false)
  const find = useCallback((wallet: Wallet) => findErasureEndpoint(wallet, reach.verifier), [reach])
  const { value, error, retry } = useLoaded(find)
  const found = error ? ({ missing: 'unreachable' } as const) : value
  const contacts = (
    <Section title={t('contact')}>
      <ByContact holder={holder} reach={reach} />
    </Section>
  )

  if (!found) return <Pending>{t('looking')}</Pending>
  if ('endpoint' in found) {
    return (
      <>
        <ByEndpoint holder={holder} endpoint={found.endpoint} />
        <Button variant="quiet" className="w-full" aria-expanded={byContact} onClick={() => setByContact(!byContact)}>
          {t('otherWays')}
        </Button>
        {byContact && contacts}
      </>
    )
  }
  return (
    <>
      <Notice role="status" tone={found.missing === 'untrusted' ? 'warn' : 'plain'}>
        <p>{t(`missing.${found.missing}`)}</p>
        {found.missing === 'unreachable' && (
          <button type="button" className="link" onClick={retry}>
            {t('retry')}
          </button>
        )}
      </Notice>
      {contacts}
    </>
  )
}

/** `id` is that of any log entry with the Relying Party. */
export function ErasureScreen({ id }: { id: string }): ReactNode {
  const t = useTranslations('rights')
  const text = useText()
  const loaded = useLoaded(useCallback((wallet: Wallet) => choose(wallet, id), [id]))
  const chosen = loaded.value?.chosen
  if (!chosen) return <MissingPage loaded={loaded} />
  return (
    <Page nested title={t('erasure.title', { name: text.pick(chosen.holder.party.name) })} lead={t('erasure.lead')}>
      <div className="max-w-xl space-y-6">
        <HeldData title={t('erasure.held')} held={chosen.holder} />
        {chosen.reach.isImported && <Notice tone="warn">{t('contact.imported')}</Notice>}
        <Ways {...chosen} />
      </div>
    </Page>
  )
}
