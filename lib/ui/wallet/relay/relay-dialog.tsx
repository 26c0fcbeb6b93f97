import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { FOR_NOW_MINUTES } from '@/lib/wallet/relay/with-relay'
import { Button } from '../../kit/button'
import { Dialog } from '../../kit/dialog'
import { Section } from '../../kit/section'
import { Points } from '../frame/points'
import type { RelayQuestion } from './use-relay'

export function RelayDialog({ host, mayHaveArrived, decide }: RelayQuestion): ReactNode {
  const t = useTranslations('wallet.relay')
  const [remember, setRemember] = useState(false)
  return (
    <Dialog title={t('title')} lead={t(mayHaveArrived ? 'leadSent' : 'lead')} onClose={() => decide('no')}>
      <p className="panel px-4 py-3 font-semibold wrap-anywhere">{host}</p>
      <Section title={t('sees')}>
        <Points points={[t('seesWho'), t('seesWhat')]} />
      </Section>
      <p className="text-[0.9375rem] text-muted">{t(mayHaveArrived ? 'promiseSent' : 'promise')}</p>
      <label className="flex cursor-pointer gap-3.5">
        <input
          type="checkbox"
          checked={remember}
          onChange={(event) => setRemember(event.target.checked)}
          className="mt-0.5 size-6 shrink-0 accent-accent"
        />
        <span>
          <span className="block font-semibold">{t('remember')}</span>
          <span className="block text-[0.9375rem] leading-snug text-muted">
            {t('rememberHint', { minutes: FOR_NOW_MINUTES })}
          </span>
        </span>
      </label>
      <div className="flex flex-col gap-2.5">
        <Button onClick={() => decide(remember ? 'always' : 'for_now')}>{t('agree')}</Button>
        <Button variant="secondary" onClick={() => decide('no')}>
          {t('refuse')}
        </Button>
      </div>
    </Dialog>
  )
}
