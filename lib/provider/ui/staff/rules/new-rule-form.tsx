'use client'

import { useTranslations } from 'next-intl'
import { type ReactNode, use, useState } from 'react'
import { UNLOCK_METHODS } from '@/lib/protocol/wallet-backend/unlock-method'
import { Notice } from '@/lib/ui/kit/notice'
import { SelectField } from '@/lib/ui/kit/select-field'
import { Refusal } from '@/lib/ui/portal/actions/refusal'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form, type Values } from '@/lib/ui/portal/forms/form'
import { CloseDialogContext } from '@/lib/ui/portal/forms/form-context'

/** Only the very conditions that were previewed can be added. */
export function NewRuleForm(): ReactNode {
  const t = useTranslations('staff')
  const close = use(CloseDialogContext)
  const [preview, setPreview] = useState<{ conditions: string; wallets: number }>()

  async function submit({ name, ...conditions }: Values, { act, refresh }: Tools): Promise<void> {
    if (preview?.conditions === JSON.stringify(conditions)) {
      await act('add-rule', { name, ...conditions })
      return refresh(t('rules.added'), close)
    }
    if (!Object.values(conditions).some((value) => value.trim())) throw new Refusal('no_condition')
    const { wallets } = await act<{ wallets: number }>('preview-rule', conditions)
    setPreview({ conditions: JSON.stringify(conditions), wallets })
  }

  const methods = UNLOCK_METHODS.map((value) => ({ value, label: t(`unlockMethods.${value}`) }))
  return (
    <Form
      submit={t(preview ? 'rules.add' : 'rules.preview')}
      look={{ variant: preview ? 'danger' : 'primary' }}
      onChange={() => setPreview(undefined)}
      onSubmit={submit}
    >
      <Field name="name" label={t('rules.name')} maxLength={100} autoCapitalize="sentences" data-autofocus />
      <div className="grid gap-x-4 gap-y-5 sm:grid-cols-2">
        {(['browser', 'belowVersion', 'platform'] as const).map((name) => (
          <Field key={name} name={name} label={t(`conditions.${name}`)} placeholder={t('rules.any')} required={false} />
        ))}
        <SelectField
          name="unlockMethod"
          label={t('conditions.unlockMethod')}
          options={[{ value: '', label: t('rules.any') }, ...methods]}
        />
      </div>
      <Field name="model" label={t('conditions.model')} placeholder={t('rules.any')} required={false} />
      {preview && (
        <Notice
          role="alert"
          tone={preview.wallets > 0 ? 'warn' : 'info'}
          title={t('rules.wouldHit', { wallets: preview.wallets })}
        >
          {t('rules.effect')}
        </Notice>
      )}
    </Form>
  )
}
