'use client'

import { Eye, EyeOff } from 'lucide-react'
import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import { MIN_PASSWORD_LENGTH } from '@/lib/protocol/portal'
import { Field } from './field'

type Props = { name?: string; label: string; isNew?: boolean }

export function PasswordField({ name = 'password', label, isNew = false }: Props): ReactNode {
  const t = useTranslations('portal.password')
  const [shown, setShown] = useState(false)
  const Icon = shown ? EyeOff : Eye
  return (
    <div className="relative">
      <Field
        name={name}
        label={label}
        type={shown ? 'text' : 'password'}
        autoComplete={isNew ? 'new-password' : 'current-password'}
        hint={isNew ? t('hint', { length: MIN_PASSWORD_LENGTH }) : undefined}
      />
      <button
        type="button"
        onClick={() => setShown(!shown)}
        className="absolute -top-2 -right-2 flex min-h-10 items-center gap-1.5 rounded-lg px-2 text-[0.9375rem] font-semibold text-accent"
      >
        <Icon aria-hidden className="size-4" />
        {t(shown ? 'hide' : 'show')}
        <span className="sr-only">({label})</span>
      </button>
    </div>
  )
}
