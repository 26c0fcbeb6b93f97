'use client'

import type { ComponentProps, ReactNode } from 'react'
import { TextField } from '../../kit/text-field'
import { useFieldError } from './form-context'

export type FieldProps = Omit<ComponentProps<typeof TextField>, 'error'> & { name: string }

/** Nothing in the portal is prose, so keyboards are told not to correct it. */
export function Field(props: FieldProps): ReactNode {
  return (
    <TextField
      required
      autoComplete="off"
      autoCapitalize="none"
      autoCorrect="off"
      spellCheck={false}
      {...props}
      error={useFieldError(props.name)}
    />
  )
}
