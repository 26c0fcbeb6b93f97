'use client'

import { type ReactNode, useId, useLayoutEffect, useRef } from 'react'

type Props = { title: string; lead?: string; onClose: () => void; children: ReactNode }

/** Open for as long as it is mounted. On a phone it rises from the bottom. */
export function Dialog({ title, lead, onClose, children }: Props): ReactNode {
  const id = useId()
  const ref = useRef<HTMLDialogElement>(null)

  useLayoutEffect(() => {
    const dialog = ref.current
    dialog?.showModal()
    // The heading rather than the first button, which may destroy something.
    ;(dialog?.querySelector<HTMLElement>('[data-autofocus]') ?? dialog?.querySelector('h2'))?.focus()
    // Closing before removal gives the focus back to the opener.
    return () => dialog?.close()
  }, [])

  return (
    <dialog
      ref={ref}
      aria-labelledby={id}
      aria-describedby={lead && `${id}-lead`}
      onClose={() => ref.current?.open === false && onClose()}
      className="mx-auto mt-auto max-h-[94dvh] w-full max-w-lg animate-arrive overscroll-contain rounded-t-3xl border border-line bg-ground text-left text-base font-normal text-ink shadow-card backdrop:bg-black/60 sm:mb-auto sm:rounded-3xl"
    >
      <div className="space-y-5 p-5 pt-7 sm:p-8 sm:pb-6">
        <div className="space-y-2">
          <h2 id={id} tabIndex={-1} className="title text-[1.625rem]">
            {title}
          </h2>
          {lead && (
            <p id={`${id}-lead`} className="text-muted">
              {lead}
            </p>
          )}
        </div>
        {children}
      </div>
    </dialog>
  )
}
