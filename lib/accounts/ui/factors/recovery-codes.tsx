import { Download } from 'lucide-react'
import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { ButtonLink } from '@/lib/ui/kit/button'
import { CopyButton } from '@/lib/ui/kit/copy-button'
import { Notice } from '@/lib/ui/kit/notice'

export function RecoveryCodes({ codes, email }: { codes: string[]; email: string }): ReactNode {
  const t = useTranslations('portal.recovery')
  const file = `${t('file', { email, portal: `${location.origin}/portal` })}\n\n${codes.join('\n')}\n`
  return (
    <div className="space-y-3">
      <ul
        aria-label={t('list')}
        translate="no"
        className="panel grid grid-cols-[repeat(auto-fit,minmax(19ch,1fr))] gap-x-3 gap-y-2.5 px-3 py-4 text-center font-mono text-[0.8125rem] font-semibold sm:text-[0.9375rem]"
      >
        {codes.map((code) => (
          <li key={code}>{code}</li>
        ))}
      </ul>
      <div className="grid grid-cols-2 items-end gap-3">
        {/* The spaces keep the codes apart where only one line can be pasted. */}
        <CopyButton text={codes.join(' \n')} labels={{ copy: t('copy'), copied: t('copied'), byHand: t('byHand') }} />
        <ButtonLink
          variant="secondary"
          download="tessera-recovery-codes.txt"
          href={`data:text/plain;charset=utf-8,${encodeURIComponent(file)}`}
        >
          <Download aria-hidden />
          {t('download')}
        </ButtonLink>
      </div>
      <Notice tone="warn">{t('once')}</Notice>
    </div>
  )
}
