import type { ReactNode } from 'react'
import { translator } from '../../i18n/catalogue'
import { Mosaic } from '../../kit/mosaic'
import { Brand } from './brand'

type Props = { audience?: 'person' | 'newcomer' | 'developer' | 'staff'; footer?: ReactNode; children: ReactNode }

/** Around the pages that need no sign-in: a band of mosaic on a phone, a wall of it beside the form on a desk. */
export async function EntryFrame({ audience = 'person', footer, children }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  return (
    <div className="min-h-dvh lg:grid lg:grid-cols-[5fr_7fr]">
      <header className="relative flex flex-col justify-between overflow-hidden rounded-b-3xl bg-linear-160 from-lapis to-night px-5 py-6 text-white lg:sticky lg:top-0 lg:h-dvh lg:rounded-none lg:p-12">
        <Mosaic rings={22} className="top-1/2 left-[90%] w-72 -translate-1/2 lg:top-[40%] lg:left-[60%] lg:w-[50rem]" />
        <div className="relative mx-auto w-full max-w-[27.5rem] lg:max-w-none">
          <Brand service={t('service')} />
        </div>
        <div className="relative hidden max-w-md space-y-3 lg:block">
          <p className="title text-[2.375rem]">{t(`aside.${audience}.title`)}</p>
          <p className="text-lg text-white/85">{t(`aside.${audience}.text`)}</p>
        </div>
      </header>
      <main className="mx-auto flex w-full max-w-[30rem] flex-col gap-6 px-5 pt-7 pb-10 lg:justify-center lg:py-12">
        {children}
        {footer && <div className="border-t border-line pt-5 text-center">{footer}</div>}
      </main>
    </div>
  )
}
