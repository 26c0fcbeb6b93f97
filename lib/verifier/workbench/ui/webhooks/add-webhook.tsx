'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use, useState } from 'react'
import type { CreatedWebhook } from '@/lib/protocol/verifier-api/webhooks'
import { Button } from '@/lib/ui/kit/button'
import { Notice } from '@/lib/ui/kit/notice'
import { TextField } from '@/lib/ui/kit/text-field'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import type { OrProblem } from '../../problem'

/** For a dialog: the address, and then the secret. */
export function AddWebhook({ partyId }: { partyId: string }): ReactNode {
  const t = useTranslations('workbench.webhooks.add')
  const close = use(CloseDialogContext)
  const [answer, setAnswer] = useState<OrProblem<CreatedWebhook>>()

  if (answer && 'secret' in answer) {
    return (
      <>
        <Notice tone="warn" role="status" title={t('once')}>
          <p>{t('keep')}</p>
        </Notice>
        <CodeBlock title={t('secret')} code={answer.secret} wrap />
        <Button autoFocus className="w-full" onClick={close}>
          {t('saved')}
        </Button>
      </>
    )
  }
  const [field] = answer?.problem.errors ?? []
  return (
    <Form
      submit={t('submit')}
      onSubmit={async ({ url = '' }, { act, refresh }) => {
        const added = await act<OrProblem<CreatedWebhook>>('add-webhook', { party: partyId, url: url.trim() })
        setAnswer(added)
        if ('secret' in added) refresh()
      }}
    >
      <TextField
        name="url"
        type="url"
        label={t('url')}
        hint={t('hint')}
        placeholder="https://app.example/webhook"
        autoComplete="off"
        data-autofocus
        error={field ? t('objection', { objection: field.message }) : answer?.problem.detail}
      />
    </Form>
  )
}
