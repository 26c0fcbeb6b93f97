'use client'

import { type ReactNode, useState } from 'react'
import { Dialog } from '../../kit/dialog'
import { CloseDialogContext } from './form-context'
import { type ButtonLook, ScriptButton } from './script-button'

type Props = ButtonLook & { label: string; icon?: ReactNode; title: string; lead?: string; children: ReactNode }

export function DialogButton({ title, lead, children, ...button }: Props): ReactNode {
  const [open, setOpen] = useState(false)
  const close = (): void => setOpen(false)
  return (
    <>
      <ScriptButton variant="secondary" compact {...button} aria-haspopup="dialog" onClick={() => setOpen(true)} />
      {open && (
        <Dialog title={title} lead={lead} onClose={close}>
          <CloseDialogContext value={close}>{children}</CloseDialogContext>
        </Dialog>
      )}
    </>
  )
}
