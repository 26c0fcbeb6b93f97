'use client'

import { type ChangeEvent, type ReactNode, useState } from 'react'
import { Field } from '@/lib/ui/portal/forms/field'
import { MAX_FILE_KILOBYTES } from './read-claims'

type Props = { name: string; label: string; hint: string; required: boolean }

/** A form's values are text, and the last of a name counts: so the hidden field gives the file, as base64. */
export function FileField(props: Props): ReactNode {
  const [content, setContent] = useState('')

  async function read({ target }: ChangeEvent<HTMLInputElement>): Promise<void> {
    setContent('')
    // Enough of a file that is too large to have it refused.
    const start = await target.files?.[0]?.slice(0, MAX_FILE_KILOBYTES * 1000 + 3).arrayBuffer()
    if (start) setContent(btoa(Array.from(new Uint8Array(start), (byte) => String.fromCharCode(byte)).join('')))
  }

  return (
    <div>
      <Field
        {...props}
        type="file"
        onChange={read}
        className="py-2 text-[0.9375rem]! file:mr-3 file:rounded-lg file:bg-accent-soft file:px-3 file:py-1.5 file:font-semibold file:text-accent"
      />
      <input type="hidden" name={props.name} value={content} />
    </div>
  )
}
