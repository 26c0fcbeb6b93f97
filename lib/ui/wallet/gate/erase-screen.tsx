import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { eraseVault } from '@/lib/wallet/vault/vault-presence'
import type { WalletErrorCode } from '@/lib/wallet/wallet-error'
import { Notice } from '../../kit/notice'
import { LastWord } from '../frame/last-word'
import { Points } from '../frame/points'
import { PortalLink } from '../lifecycle/portal-link'
import { showRemoved } from '../lifecycle/show-removed'
import { toProblem } from '../problems/to-problem'

/** For a wallet that cannot tell its provider: it is locked, damaged or offline. */
export function EraseScreen({ portal, onErased }: { portal: string; onErased: () => void }): ReactNode {
  const t = useTranslations('wallet.erase')
  const [busy, setBusy] = useState(false)
  const [problem, setProblem] = useState<WalletErrorCode>()

  async function erase(): Promise<void> {
    setBusy(true)
    try {
      await eraseVault()
      showRemoved({ providerKnows: false })
      onErased()
    } catch (error) {
      setProblem(toProblem(error).code)
      setBusy(false)
    }
  }

  const words = {
    title: t('title'),
    lead: t('lead'),
    understood: t('understood'),
    confirm: t('erase'),
    keep: t('keep'),
  }
  return (
    <LastWord words={words} busy={busy} problem={problem} onConfirm={erase}>
      <Points points={[t('lost'), t('again'), t('untouched')]} />
      <Notice tone="warn" title={t('untold.title')}>
        <p>{t('untold.text')}</p>
        <PortalLink portal={portal} />
      </Notice>
    </LastWord>
  )
}
