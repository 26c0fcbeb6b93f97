import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import { QrCode } from '@/lib/ui/kit/qr-code'
import { Spinner } from '@/lib/ui/kit/spinner'
import type { Tools } from '@/lib/ui/portal/actions/use-action'
import { useRefusalText } from '@/lib/ui/portal/actions/use-refusal-text'
import { DemoAid } from '@/lib/ui/portal/content/demo-aid'
import { Field } from '@/lib/ui/portal/forms/field'
import { Form } from '@/lib/ui/portal/forms/form'
import type { Added } from '../../factors/add-factor'
import { type AppSecret, useAppSecret } from './use-app-secret'

const inGroups = (text: string, size: number): string => text.replace(new RegExp(`.{${size}}(?=.)`, 'g'), '$& ')

export function AppSetup({ onAdded }: { onAdded(added: Added, tools: Tools): void }): ReactNode {
  const t = useTranslations('portal')
  const textOf = useRefusalText()
  const { app, refusal, load } = useAppSecret()
  const add = async (code: string | undefined, tools: Tools): Promise<void> =>
    onAdded(await tools.act<Added>('add-app', { code }), tools)

  if (refusal) {
    return (
      <Form submit={t('app.retry')} onSubmit={async () => load()}>
        <Notice tone="bad" role="alert">
          {textOf(refusal)}
        </Notice>
      </Form>
    )
  }
  if (!app) {
    return (
      <p role="status" className="flex min-h-64 items-center justify-center gap-2.5 text-muted">
        <Spinner />
        {t('app.loading')}
      </p>
    )
  }
  return (
    <>
      <div className="panel flex items-center gap-4 p-3">
        <QrCode text={app.uri} label={t('app.qrCode')} className="size-36 shrink-0 rounded-lg sm:size-44" />
        <div className="min-w-0 space-y-2">
          <dl>
            <dt className="text-sm text-muted">{t('app.secret')}</dt>
            <dd translate="no" className="font-mono text-[0.9375rem] font-semibold select-all">
              {inGroups(app.secret, 4)}
            </dd>
          </dl>
          <a href={app.uri} className="link text-[0.9375rem]">
            {t('app.open')}
          </a>
        </div>
      </div>
      {app.current_code && (
        <DemoAid title={t('app.demoTitle')} text={t('app.demoText')}>
          <div className="flex flex-wrap items-center justify-between gap-3">
            <p className="text-2xl font-bold tracking-wider tabular-nums">{inGroups(app.current_code, 3)}</p>
            <Form
              submit={t('useCode')}
              look={{ variant: 'secondary', compact: true }}
              cancel={false}
              // Asked for anew, since the one on screen may be about to change.
              onSubmit={async (_, tools) => add((await tools.act<AppSecret>('begin-app')).current_code, tools)}
            />
          </div>
        </DemoAid>
      )}
      <Form submit={t('app.submit')} onSubmit={({ code }, tools) => add(code, tools)}>
        <Field
          name="code"
          label={t('app.code')}
          inputMode="numeric"
          autoComplete="one-time-code"
          className="tracking-[0.3em]"
        />
      </Form>
    </>
  )
}
