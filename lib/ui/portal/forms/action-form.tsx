'use client'

import { type ReactNode, use } from 'react'
import { Form, type FormProps } from './form'
import { CloseDialogContext } from './form-context'

type Props = Omit<FormProps, 'onSubmit' | 'onChange'> & {
  action: string
  /** Sent together with the fields. */
  input?: object
} & ({ done: string } | { leaveTo: string })

/** One action, then the page anew or another page. It takes no function, so a server component can use it. */
export function ActionForm({ action, input, ...props }: Props): ReactNode {
  const close = use(CloseDialogContext)
  return (
    <Form
      {...props}
      onSubmit={async (values, { act, refresh, leave }) => {
        await act(action, { ...values, ...input })
        if ('leaveTo' in props) leave(props.leaveTo)
        else refresh(props.done, close)
      }}
    />
  )
}
