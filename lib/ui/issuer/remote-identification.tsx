import type { ReactNode } from 'react'
import { type Catalogue, translator } from '../i18n/catalogue'
import { buttonClass } from '../kit/button'
import { Notice } from '../kit/notice'
import { CancelForm } from './cancel-form'

type Props = {
  action: string
  cancelAction: string
  /** The host or app scheme that receives the ID. */
  returnsTo: string
  wording: keyof Catalogue['issuer']['remote']
  provider: string
  failure?: keyof Catalogue['issuer']['failures']
}

/** The step before the person leaves for an identity source, and where they come back to if that fails. */
export async function RemoteIdentification({
  action,
  cancelAction,
  returnsTo,
  wording,
  provider,
  failure,
}: Props): Promise<ReactNode> {
  const t = await translator('issuer')
  return (
    <>
      <div className="space-y-2.5">
        <h1 className="title">{t(`remote.${wording}.title`, { provider })}</h1>
        <p className="text-[1.0625rem] text-muted">{t(`remote.${wording}.lead`, { provider })}</p>
      </div>
      {failure && (
        <Notice tone={failure === 'cancelled' ? 'warn' : 'bad'} role="alert" title={t(`failures.${failure}.title`)}>
          {t(`failures.${failure}.text`)}
        </Notice>
      )}
      <Notice title={t('returnsTo.title', { place: returnsTo })}>{t('returnsTo.text')}</Notice>
      <form method="post" action={action} className="flex flex-col">
        <button type="submit" className={buttonClass()}>
          {failure ? t('tryAgain') : t(`remote.${wording}.submit`, { provider })}
        </button>
      </form>
      <CancelForm action={cancelAction} />
    </>
  )
}
