'use client'

import { useRouter } from 'next/navigation'
import { useTranslations } from 'next-intl'
import { type ComponentProps, type ReactNode, useState } from 'react'
import { Button } from '@/lib/ui/kit/button'
import { CopyButton } from '@/lib/ui/kit/copy-button'
import { Dialog } from '@/lib/ui/kit/dialog'
import { TextField } from '@/lib/ui/kit/text-field'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import { ScriptButton } from '@/lib/ui/portal/forms/script-button'

type Props = {
  button: Pick<ComponentProps<typeof ScriptButton>, 'label' | 'icon' | 'variant' | 'compact' | 'about'>
  title: string
  lead: string
  submit: string
  action: 'create-key' | 'rotate-key'
  input: object
  children: ReactNode
}

/** Makes a key and shows it. The page is drawn anew only afterwards, since that may take this button away. */
export function KeyDialogButton({ button, title, lead, submit, action, input, children }: Props): ReactNode {
  const t = useTranslations('developer.keys')
  const router = useRouter()
  const [asking, setAsking] = useState(false)
  const [apiKey, setApiKey] = useState<string>()
  const cancel = (): void => setAsking(false)

  function finish(): void {
    setApiKey(undefined)
    router.refresh()
  }

  return (
    <>
      <ScriptButton {...button} aria-haspopup="dialog" onClick={() => setAsking(true)} />
      {asking && (
        <Dialog title={title} lead={lead} onClose={cancel}>
          <CloseDialogContext value={cancel}>
            <Form
              submit={submit}
              onSubmit={async (values, { act }) => {
                setApiKey((await act<{ api_key: string }>(action, { ...values, ...input })).api_key)
                setAsking(false)
              }}
            >
              {children}
            </Form>
          </CloseDialogContext>
        </Dialog>
      )}
      {apiKey && (
        <Dialog title={t('madeTitle')} lead={t('madeText')} onClose={finish}>
          <TextField
            label={t('key')}
            value={apiKey}
            readOnly
            onFocus={({ target }) => target.select()}
            className="font-mono text-sm!"
          />
          <div className="flex flex-col gap-2">
            <CopyButton text={apiKey} labels={{ copy: t('copy'), copied: t('copied'), byHand: t('byHand') }} />
            <Button onClick={finish}>{t('saved')}</Button>
          </div>
        </Dialog>
      )}
    </>
  )
}
