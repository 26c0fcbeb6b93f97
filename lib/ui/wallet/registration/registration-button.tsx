import { useTranslations } from 'next-intl'
import { type ReactNode, useState } from 'react'
import type { VerifierView } from '@/lib/wallet/presentation/verifier-view'
import { RegistrationDialog } from './registration-dialog'

export function RegistrationButton({ verifier, lead }: { verifier: VerifierView; lead?: string }): ReactNode {
  const t = useTranslations('wallet.registration')
  const [isOpen, setOpen] = useState(false)
  return (
    <>
      <button type="button" aria-haspopup="dialog" onClick={() => setOpen(true)} className="link py-1">
        {t(verifier.registered ? 'open' : 'openUnregistered')}
      </button>
      {isOpen && <RegistrationDialog verifier={verifier} lead={lead} onClose={() => setOpen(false)} />}
    </>
  )
}
