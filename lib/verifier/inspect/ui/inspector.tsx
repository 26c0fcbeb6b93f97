'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, useEffect, useRef, useState } from 'react'
import { toBase64 } from '@/lib/formats/bytes'
import { TextField } from '@/lib/ui/kit/text-field'
import type { Act } from '@/lib/ui/portal/actions/call-action'
import { Form, type Values } from '@/lib/ui/portal/forms/form'
import type { InspectAnswer } from '../inspect-action'
import { MAX_BYTES } from '../limits'
import { ReportView } from './report-view'
import { SourceField, sourcesOf } from './source-field'

const TEXT_FIELDS = ['at', 'transcript', 'nonce', 'audience'] as const

const encoded = async (blob: Blob): Promise<string> => toBase64(new Uint8Array(await blob.arrayBuffer()))

export function Inspector(): ReactNode {
  const t = useTranslations('inspect.form')
  const fields = useRef<HTMLDivElement>(null)
  const [answer, setAnswer] = useState<InspectAnswer>()
  const problem = answer && 'problem' in answer ? answer.problem : undefined
  const errorOf = (name: string) => (problem?.field === name ? problem.message : undefined)

  useEffect(() => {
    if (problem) fields.current?.querySelector<HTMLElement>(`[name="${problem.field}"]`)?.focus()
  }, [problem])

  async function ask({ at, transcript, nonce, audience, status }: Values, act: Act): Promise<InspectAnswer> {
    const sources = { content: sourcesOf(fields.current, 'content'), trust: sourcesOf(fields.current, 'trust') }
    const [content] = sources.content
    if (!content) return { problem: { field: 'content', message: t('empty') } }
    const field = (['content', 'trust'] as const).find((name) => new Blob(sources[name]).size > MAX_BYTES[name])
    if (field) return { problem: { field, message: t('tooLarge', { size: MAX_BYTES[field] / 1024 }) } }
    const files = { content: await encoded(content), trust: await Promise.all(sources.trust.map(encoded)) }
    return act('inspect-credential', { ...files, at, transcript, nonce, audience, status: Boolean(status) })
  }

  const source = (name: 'content' | 'trust') => (
    <SourceField
      name={name}
      label={t(`${name}.label`)}
      hint={t(`${name}.hint`)}
      fileLabel={t(`${name}.file`)}
      rows={5}
      multiple={name === 'trust'}
      error={errorOf(name)}
    />
  )

  return (
    <>
      <div ref={fields} className="panel p-5 md:p-6">
        <Form
          submit={t('submit')}
          look={{ className: 'sm:self-start' }}
          // A verdict must not stay beside input that it is not about.
          onChange={() => setAnswer(undefined)}
          onSubmit={async (values, { act }) => {
            setAnswer(undefined)
            setAnswer(await ask(values, act))
          }}
        >
          <div className="grid gap-x-8 gap-y-5 md:grid-cols-2">
            {source('content')}
            {source('trust')}
            {TEXT_FIELDS.map((name) => (
              <TextField
                key={name}
                name={name}
                label={t(`${name}.label`)}
                hint={t(`${name}.hint`)}
                error={errorOf(name)}
                autoComplete="off"
                autoCapitalize="none"
                spellCheck={false}
                className="font-mono text-sm!"
              />
            ))}
          </div>
          <label className="flex w-fit cursor-pointer gap-3.5">
            <input type="checkbox" name="status" className="mt-0.5 size-5 shrink-0 accent-accent" />
            <span>
              <span className="block font-semibold">{t('status.label')}</span>
              <span className="text-[0.9375rem] text-muted">{t('status.hint')}</span>
            </span>
          </label>
        </Form>
      </div>
      {answer && 'report' in answer && <ReportView report={answer.report} />}
    </>
  )
}
