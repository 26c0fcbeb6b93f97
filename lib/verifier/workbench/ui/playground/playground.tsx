'use client'

import { Play } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import { Section } from '@/lib/ui/kit/section'
import { Form } from '@/lib/ui/portal/forms/form'
import { partyPath } from '../../../console/paths'
import type { Use } from '../../playground/choices'
import type { Trial } from '../../playground/trial'
import type { OrProblem, Problem } from '../../problem'
import { ProblemNotice } from '../problem-notice'
import { RequestBuilder } from './request-builder'
import { Snippets } from './snippets'
import { TrialPanel } from './trial-panel'
import { useDraft } from './use-draft'

export function Playground({ partyId, uses, api }: { partyId: string; uses: Use[]; api: string }): ReactNode {
  const t = useTranslations('workbench.playground')
  const draft = useDraft(uses)
  const [trial, setTrial] = useState<Trial>()
  const [problem, setProblem] = useState<Problem>()
  const { outcome } = draft

  const toSettings = (
    <p>
      <a href={partyPath(partyId, 'settings')} className="link">
        {t('toSettings')}
      </a>
    </p>
  )

  return (
    <div className="grid items-start gap-8 lg:grid-cols-[5fr_6fr]">
      <div className="min-w-0">
        <Section title={t('ask')}>
          <Form
            submit={t('send')}
            icon={<Play aria-hidden />}
            onSubmit={async (_, { act }) => {
              setProblem(undefined)
              if ('syntaxError' in outcome) return document.querySelector('textarea')?.focus()
              const answer = await act<OrProblem<Trial>>('try-request', { party: partyId, request: outcome.request })
              if ('problem' in answer) setProblem(answer.problem)
              else setTrial(answer)
            }}
            onChange={() => draft.mode !== 'json' && setProblem(undefined)}
          >
            <RequestBuilder draft={draft} uses={uses} />
            {draft.isBeyond && !problem && (
              <Notice tone="warn" role="status" title={t('beyondTitle')}>
                <p>{t('beyondText')}</p>
                {toSettings}
              </Notice>
            )}
            {problem && (
              <ProblemNotice problem={problem}>{problem.code === 'claims_not_registered' && toSettings}</ProblemNotice>
            )}
          </Form>
        </Section>
      </div>
      <div className="min-w-0 space-y-8">
        {trial && <TrialPanel key={trial.created.id} partyId={partyId} trial={trial} />}
        <Section title={t('snippets.title')}>
          {'request' in outcome ? (
            <Snippets partyId={partyId} api={api} request={outcome.request} requestId={trial?.created.id} />
          ) : (
            <p className="panel px-5 py-8 text-center text-muted">{t('snippets.notJson')}</p>
          )}
        </Section>
      </div>
    </div>
  )
}
