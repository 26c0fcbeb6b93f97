import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { MAX_ALIAS_LENGTH } from '@/lib/wallet/pseudonyms/pseudonym'
import { TextField } from '../../kit/text-field'

/** Neither autofill nor a spelling service gets to keep it. */
export function AliasField({ value, onChange }: { value: string; onChange: (alias: string) => void }): ReactNode {
  const t = useTranslations('pseudonyms.alias')
  return (
    <TextField
      label={t('label')}
      hint={t('hint')}
      maxLength={MAX_ALIAS_LENGTH}
      autoComplete="off"
      spellCheck={false}
      value={value}
      onChange={(event) => onChange(event.target.value)}
    />
  )
}
