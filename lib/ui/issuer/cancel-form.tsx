import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { buttonClass } from '../kit/button'

export async function CancelForm({ action }: { action: string }): Promise<ReactNode> {
  const t = await translator('issuer')
  return (
    <form method="post" action={action} className="-mt-3.5">
      <button type="submit" className={buttonClass('quiet', 'w-full')}>
        {t('cancel')}
      </button>
    </form>
  )
}
