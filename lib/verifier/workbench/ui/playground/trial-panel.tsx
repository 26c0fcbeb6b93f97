import { Trash2 } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { Disclosure } from '@/lib/ui/kit/disclosure'
import { Notice } from '@/lib/ui/kit/notice'
import { TextField } from '@/lib/ui/kit/text-field'
import { useRefusalText } from '@/lib/ui/portal/actions/use-refusal-text'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { Form } from '@/lib/ui/portal/forms/form'
import { requestPath } from '../../paths'
import type { Progress, Trial } from '../../playground/trial'
import { printJson } from '../../print-value'
import { StatusBadge } from '../log/status-badge'
import { StepList } from '../log/step-list'
import { ProblemNotice } from '../problem-notice'
import { useProgress } from './use-progress'
import { WaysIn } from './ways-in'

/** One request, live. */
export function TrialPanel({ partyId, trial: { created, ticket } }: { partyId: string; trial: Trial }): ReactNode {
  const t = useTranslations('workbench')
  const textOf = useRefusalText()
  const heading = useRef<HTMLHeadingElement>(null)
  const { progress, refusal, show } = useProgress(partyId, ticket)
  const [codeError, setCodeError] = useState<string>()
  const { status = 'pending', steps = [], result, problem } = progress ?? {}
  const watched = { party: partyId, ticket }
  const hasEnded = result && result.status !== 'pending'

  useEffect(() => {
    heading.current?.focus({ preventScroll: true })
    heading.current?.scrollIntoView({ block: 'start' })
  }, [])

  return (
    <section aria-label={t('playground.trial.label')} className="panel space-y-5 p-5">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <h2 ref={heading} tabIndex={-1} className="scroll-mt-6 text-xl font-bold">
          {t('request.heading', { id: created.id.slice(0, 8) })}
        </h2>
        <p role="status">
          <StatusBadge status={status} />
        </p>
      </div>
      {status === 'pending' && <WaysIn created={created} />}
      {refusal && (
        <Notice tone="warn" role="alert">
          {textOf(refusal)}
        </Notice>
      )}
      {problem && <ProblemNotice problem={problem} />}
      <div aria-live="polite">
        <StepList steps={steps} status={status} />
      </div>
      {status === 'answered' && (
        <Form
          submit={t('playground.trial.redeem')}
          look={{ compact: true }}
          onSubmit={async ({ code = '' }, { act }) => {
            const seen = await act<Progress>('watch-request', { ...watched, response_code: code.trim() })
            setCodeError(seen.problem?.detail)
            if (!seen.problem) show(seen)
          }}
        >
          <TextField
            name="code"
            label="response_code"
            hint={t('playground.trial.codeHint')}
            autoComplete="off"
            error={codeError}
          />
        </Form>
      )}
      {hasEnded && <CodeBlock title={t('request.result')} code={printJson(result)} wrap />}
      <Disclosure summary={t('playground.trial.created')}>
        <CodeBlock title="201 Created" code={printJson(created)} wrap />
      </Disclosure>
      <div className="flex flex-wrap items-center justify-between gap-3 border-t border-line pt-4">
        <a href={requestPath(partyId, created.id)} className="link">
          {t('playground.trial.inLog')}
        </a>
        {result && (
          <Form
            submit={t(hasEnded ? 'request.delete.button' : 'request.cancel.button')}
            icon={<Trash2 aria-hidden />}
            look={{ variant: 'secondary', compact: true }}
            onSubmit={async (_, { act }) => {
              try {
                await act('delete-request', { party: partyId, id: created.id })
              } finally {
                // Also when its time had run out already.
                show(await act<Progress>('watch-request', watched))
                heading.current?.focus()
              }
            }}
          />
        )}
      </div>
    </section>
  )
}
