import { Check, Rocket } from 'lucide-react'
import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { TONES } from '@/lib/ui/kit/tone'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { Card } from '@/lib/ui/portal/content/card'
import { COMPACT } from '@/lib/ui/portal/forms/compact'
import type { KeyView } from '../../../relying-parties/keys/api-keys'
import type { PartyRecord } from '../../../relying-parties/party-record'
import { partyPath, QUICK_START_PATH } from '../../paths'
import { NewKeyButton } from '../keys/new-key-button'
import { firstRequest } from './first-request'

type Props = { party: PartyRecord; unproven: string[]; keys: KeyView[] }

type Step = { name: 'register' | 'domains' | 'review' | 'key' | 'request'; isDone: boolean; help?: ReactNode }

export async function NextSteps({ party, unproven, keys }: Props): Promise<ReactNode> {
  const t = await translator('developer.steps')
  const link = (href: string, label: string) => (
    <ButtonLink href={href} variant="secondary" className={COMPACT}>
      {label}
    </ButtonLink>
  )
  const command = firstRequest(party)
  const approval: Step[] = [
    { name: 'domains', isDone: unproven.length === 0, help: link('#domains', t('toDomains')) },
    {
      name: 'review',
      isDone: party.approvedApplication !== null,
      help: party.state === 'rejected' && link(partyPath(party.id, 'settings'), t('toSettings')),
    },
  ]
  const steps: Step[] = [
    { name: 'register', isDone: true },
    ...(config().mode === 'demo' ? [] : approval),
    { name: 'key', isDone: keys.length > 0, help: <NewKeyButton party={party.id} compact /> },
    {
      name: 'request',
      isDone: party.approvedApplication !== null && keys.some(({ lastUsedOn }) => lastUsedOn),
      help: (
        <>
          {command && <CodeBlock title={t('command')} code={command} />}
          <div className="flex flex-wrap gap-2.5">
            {link(partyPath(party.id, 'playground'), t('toPlayground'))}
            {link(config().origins.verifier + QUICK_START_PATH, t('toQuickStart'))}
          </div>
        </>
      ),
    },
  ]
  if (steps.every(({ isDone }) => isDone)) return null
  return (
    <Card icon={Rocket} title={t('title')}>
      <ol className="space-y-4">
        {steps.map(({ name, isDone, help }, index) => (
          <li key={name} className="flex gap-3">
            <span
              aria-hidden
              className={`grid size-7 shrink-0 place-items-center rounded-full text-sm font-bold ${TONES[isDone ? 'good' : 'info']}`}
            >
              {isDone ? <Check className="size-4" /> : index + 1}
            </span>
            <div className="min-w-0 flex-1 space-y-2.5 pt-0.5">
              <div>
                <h3 className={`font-semibold ${isDone ? 'text-muted' : ''}`}>
                  {t(`${name}.title`)} {isDone && <span className="sr-only">{t('done')}</span>}
                </h3>
                {!isDone && name !== 'register' && <p className="text-[0.9375rem] text-muted">{t(`${name}.text`)}</p>}
              </div>
              {!isDone && help}
            </div>
          </li>
        ))}
      </ol>
    </Card>
  )
}
