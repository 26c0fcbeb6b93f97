'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use, useId, useRef } from 'react'
import { type Bytes, toBase64, utf8 } from '@/lib/formats/bytes'
import { readCertificates, toPem } from '@/lib/formats/x509/pem'
import { Notice } from '@/lib/ui/kit/notice'
import { Refusal } from '@/lib/ui/portal/actions/refusal'
import { Form } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'
import { MAX_IMPORT_BYTES } from '../import-size'
import { useOwnRefusals } from './use-own-refusals'

/** A registrar may hand out each certificate of a chain by itself, and each in another form. */
function joined(files: Uint8Array[]): Uint8Array {
  const certificates: Bytes[] = []
  for (const file of files) {
    try {
      certificates.push(...readCertificates(file))
    } catch {
      // The server says what is wrong with it.
      return file
    }
  }
  return utf8(toPem(certificates))
}

async function bytesOf(files: File[], pasted: string): Promise<Uint8Array> {
  const whole = new Blob(files.length > 0 ? files : [utf8(pasted.trim())])
  if (whole.size === 0) throw new Refusal('nothing_given')
  if (whole.size > MAX_IMPORT_BYTES) throw new Refusal('invalid_request', 'content')
  const read = async (blob: Blob) => new Uint8Array(await blob.arrayBuffer())
  return files.length > 1 ? joined(await Promise.all(files.map(read))) : read(whole)
}

export function ImportForm({ action, input }: { action: string; input: object }): ReactNode {
  const t = useTranslations('registry.import')
  const close = use(CloseDialogContext)
  const id = useId()
  const picker = useRef<HTMLInputElement>(null)
  const { problem, attempt } = useOwnRefusals()
  return (
    <Form
      submit={t('submit')}
      onSubmit={({ pasted = '' }, { act, refresh }) =>
        attempt(async () => {
          const bytes = await bytesOf([...(picker.current?.files ?? [])], pasted)
          await act(action, { ...input, content: toBase64(bytes) })
          refresh(t('done'), close)
        })
      }
    >
      <div className="space-y-2">
        <label htmlFor={`${id}-file`} className="block font-semibold">
          {t('file')}
        </label>
        <input
          ref={picker}
          id={`${id}-file`}
          type="file"
          multiple
          className="block w-full text-muted file:mr-3 file:min-h-11 file:rounded-control file:border file:border-edge/60 file:bg-surface file:px-4 file:font-semibold file:text-ink"
        />
      </div>
      <div className="space-y-2">
        <label htmlFor={`${id}-text`} className="block font-semibold">
          {t('pasted')}
        </label>
        <textarea
          id={`${id}-text`}
          name="pasted"
          rows={5}
          spellCheck={false}
          autoCapitalize="none"
          // What was typed last is what is meant.
          onInput={() => picker.current && Object.assign(picker.current, { value: '' })}
          className="block w-full rounded-control border border-edge bg-surface px-4 py-3 font-mono text-sm"
        />
      </div>
      {problem && (
        <Notice tone="bad" role="alert">
          {problem.text}
        </Notice>
      )}
    </Form>
  )
}
