'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use, useId, useState } from 'react'
import { Button } from '@/lib/ui/kit/button'
import { Notice } from '@/lib/ui/kit/notice'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import { DownloadLink } from './download-link'
import { useOwnRefusals } from './use-own-refusals'

type Props = { party: string; country: string | undefined; identifier: string | undefined }

export function SigningRequestForm({ party, country, identifier }: Props): ReactNode {
  const t = useTranslations('registry.request')
  const [pem, setPem] = useState<string>()
  const { problem, attempt } = useOwnRefusals()
  if (pem) return <SigningRequest pem={pem} />
  return (
    <Form
      submit={t('submit')}
      onSubmit={(values, { act }) =>
        attempt(async () => setPem((await act<{ pem: string }>('create-signing-request', { ...values, party })).pem))
      }
    >
      <Field
        name="country"
        label={t('country')}
        hint={t('countryHint')}
        defaultValue={country}
        maxLength={2}
        required={false}
      />
      <Field
        name="identifier"
        label={t('identifier')}
        hint={t('identifierHint')}
        defaultValue={identifier}
        required={false}
      />
      {problem && (
        <Notice tone="bad" role="alert">
          {problem.text}
        </Notice>
      )}
    </Form>
  )
}

function SigningRequest({ pem }: { pem: string }): ReactNode {
  const t = useTranslations('registry')
  const id = useId()
  const close = use(CloseDialogContext)
  return (
    <div className="flex flex-col gap-3">
      <label htmlFor={id} className="font-semibold">
        {t('request.result')}
      </label>
      <textarea
        id={id}
        readOnly
        // biome-ignore lint/a11y/noAutofocus: it takes the place of the button that had the focus
        autoFocus
        rows={9}
        value={pem}
        onFocus={(event) => event.target.select()}
        className="block w-full rounded-control border border-edge bg-surface px-4 py-3 font-mono text-xs"
      />
      <DownloadLink file="signing-request.csr" text={pem} label={t('download')} />
      <Button variant="quiet" onClick={close}>
        {t('request.close')}
      </Button>
    </div>
  )
}
