'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, type SyntheticEvent, use, useEffect, useRef, useState } from 'react'
import { Button } from '../../kit/button'
import { Notice } from '../../kit/notice'
import { Refusal } from '../actions/refusal'
import { type Tools, useAction } from '../actions/use-action'
import { useRefusalText } from '../actions/use-refusal-text'
import { CloseDialogContext, FieldProblemContext } from './form-context'
import { type ButtonLook, ScriptButton } from './script-button'

export type Values = Record<string, string>

export type FormProps = {
  submit: string
  icon?: ReactNode
  look?: ButtonLook
  /** In a dialog a form ends with a way out, unless another one there does. */
  cancel?: boolean
  /** What else to try, by the code of the refusal. */
  help?: Record<string, ReactNode>
  onChange?: () => void
  onSubmit(values: Values, tools: Tools): Promise<void>
  children?: ReactNode
}

/** Its fields are uncontrolled, so whatever was typed stays after a refusal. */
export function Form({ submit, icon, look, cancel = true, help, onChange, onSubmit, children }: FormProps): ReactNode {
  const t = useTranslations('portal')
  const textOf = useRefusalText()
  const close = use(CloseDialogContext)
  const form = useRef<HTMLFormElement>(null)
  const [names, setNames] = useState<string[]>([])
  const { busy, refusal, run } = useAction()
  const field = names.find((name) => name === refusal?.field)

  useEffect(() => {
    if (refusal?.field) form.current?.querySelector<HTMLElement>(`[name="${CSS.escape(refusal.field)}"]`)?.focus()
  }, [refusal])

  function send(event: SyntheticEvent<HTMLFormElement>): void {
    event.preventDefault()
    if (busy) return
    const { currentTarget } = event
    const controls = [...currentTarget.querySelectorAll<HTMLInputElement>('[name]')]
    const values = Object.fromEntries([...new FormData(currentTarget)].map(([name, value]) => [name, String(value)]))
    setNames(controls.map(({ name }) => name))
    void run(async (tools) => {
      const missing = controls.find(({ validity }) => validity.valueMissing)
      if (missing) throw new Refusal('invalid_request', missing.name)
      await onSubmit(values, tools)
    })
  }

  return (
    <form ref={form} method="post" noValidate onSubmit={send} onChange={onChange} className="flex flex-col gap-5">
      <FieldProblemContext value={refusal && field ? { field, text: textOf(refusal) } : undefined}>
        {children}
      </FieldProblemContext>
      {refusal && !field && (
        <Notice tone="bad" role="alert">
          <p>{textOf(refusal)}</p>
          {help?.[refusal.code]}
        </Notice>
      )}
      <div className="flex flex-col gap-2">
        <ScriptButton type="submit" label={submit} icon={icon} busy={busy} {...look} />
        {close && cancel && (
          <Button variant="quiet" onClick={close}>
            {t('cancel')}
          </Button>
        )}
      </div>
    </form>
  )
}
