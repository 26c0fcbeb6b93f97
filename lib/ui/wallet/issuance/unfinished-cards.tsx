import { CircleDashed, Hourglass } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { giveUpIssuance, type UnfinishedIssuance, unfinishedIssuances } from '@/lib/wallet/issuance/pending-issuance'
import { useText } from '../../i18n/use-text'
import { Button } from '../../kit/button'
import { Dialog } from '../../kit/dialog'
import { Row, Rows } from '../../kit/rows'
import { useFlow } from '../flows/use-flow'
import { go } from '../navigation/history'
import { ProblemNotice } from '../problems/problem-notice'
import { useLive } from '../session/use-loaded'
import { useWallet } from '../session/wallet-context'

function Unfinished({ issuance: { id, name, isDeferred, response } }: { issuance: UnfinishedIssuance }): ReactNode {
  const t = useTranslations('wallet.home')
  const wallet = useWallet()
  const card = useText().pick(name)
  const { state, run } = useFlow<void>()
  const [asking, setAsking] = useState(false)
  const kind = isDeferred ? 'deferred' : 'unfinished'
  return (
    <div className="max-w-xl">
      <Rows>
        <Row
          icon={isDeferred ? Hourglass : CircleDashed}
          tone={isDeferred ? 'info' : 'warn'}
          title={t(`${kind}.title`, { card })}
          onClick={() => go({ name: 'callback', query: `?${response}` })}
        >
          {t(`${kind}.text`)}
        </Row>
        <li className="pl-[4.375rem]">
          <button type="button" onClick={() => setAsking(true)} className="link min-h-11 text-[0.9375rem]">
            {t('giveUp.open')}
          </button>
        </li>
      </Rows>
      {asking && (
        <Dialog title={t('giveUp.title', { card })} lead={t('giveUp.lead')} onClose={() => setAsking(false)}>
          {state.phase === 'failed' && <ProblemNotice code={state.error.code} />}
          <div className="flex flex-col gap-2.5">
            <Button variant="danger" onClick={() => run(() => giveUpIssuance(wallet, id))}>
              {t('giveUp.confirm')}
            </Button>
            <Button variant="quiet" onClick={() => setAsking(false)}>
              {t('giveUp.keep')}
            </Button>
          </div>
        </Dialog>
      )}
    </div>
  )
}

/** Cards that were granted, but have not arrived. */
export function UnfinishedCards(): ReactNode {
  return useLive(unfinishedIssuances).value?.map((issuance) => <Unfinished key={issuance.id} issuance={issuance} />)
}
