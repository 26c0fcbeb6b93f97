'use client'

import { useMessages, useTranslations } from 'next-intl'
import { type ReactNode, type SyntheticEvent, useEffect, useRef, useState } from 'react'
import { Notice } from '@/lib/ui/kit/notice'
import { useAction } from '@/lib/ui/portal/actions/use-action'
import { useRefusalText } from '@/lib/ui/portal/actions/use-refusal-text'
import { useHydrated } from '@/lib/ui/portal/browser/use-hydrated'
import { ScriptButton } from '@/lib/ui/portal/forms/script-button'
import type { Application } from '../../../relying-parties/application/application'
import { checkApplication, type Rules } from '../../../relying-parties/application/check-application'
import { partyPath } from '../../paths'
import { AuthorityPart, type Country } from './authority-part'
import { tidied } from './draft'
import { ExampleAid } from './example-aid'
import { ProblemsContext } from './fields'
import { ServiceParts } from './service-parts'
import { useDraft } from './use-draft'
import { UsesPart } from './uses-part'

type Props = { accountId: string; party?: string; initial: Application; rules: Rules; countries: Country[] }

/** Registers a Relying Party, or changes `party`. */
export function ApplicationForm({ accountId, party, initial, rules, countries }: Props): ReactNode {
  const t = useTranslations('developer.form')
  const known = useMessages().developer.problems
  const textOf = useRefusalText()
  const form = useRef<HTMLFormElement>(null)
  const { draft, isRestored, change, forget, reset } = useDraft(party ?? accountId, initial)
  const { busy, refusal, run } = useAction()
  const [sent, setSent] = useState<{ draft: Application }>()

  // Nothing is marked before the first try. From then on each mark goes as soon as its field is right.
  const checked = sent && checkApplication(tidied(draft), rules)
  const isAboutField = refusal?.field && Object.hasOwn(known, refusal.code)
  const problems = [
    ...(checked && 'problems' in checked ? checked.problems : []),
    ...(isAboutField && sent?.draft === draft ? [{ field: refusal.field ?? '', code: refusal.code }] : []),
  ]

  useEffect(() => {
    if (sent || refusal) form.current?.querySelector<HTMLElement>('[aria-invalid], [data-invalid]')?.focus()
  }, [sent, refusal])

  function send(event: SyntheticEvent): void {
    event.preventDefault()
    if (busy) return
    setSent({ draft })
    const application = tidied(draft)
    void run(async ({ act, refresh, leave }) => {
      if ('problems' in checkApplication(application, rules)) return
      if (party) {
        const { in_force } = await act<{ in_force: boolean }>('amend-party', { party, application })
        refresh(t(in_force ? 'saved' : 'sentIn'))
      } else {
        leave(partyPath((await act<{ id: string }>('register-party', { application })).id))
      }
      forget()
    })
  }

  const parts = { draft, onChange: change }
  return (
    <form ref={form} method="post" noValidate onSubmit={send}>
      <fieldset disabled={!useHydrated()} className="min-w-0 space-y-8 md:space-y-10">
        {isRestored && (
          <Notice role="status">
            <p>{t('restored')}</p>
            <ScriptButton variant="secondary" compact label={t('discard')} onClick={reset} />
          </Notice>
        )}
        {rules.isDemo && !party && <ExampleAid {...parts} />}
        <ProblemsContext value={problems}>
          <ServiceParts {...parts} />
          <UsesPart {...parts} />
          <AuthorityPart {...parts} countries={countries} />
        </ProblemsContext>
        <div className="grid gap-x-10 lg:grid-cols-[1fr_2fr]">
          <div className="space-y-4 lg:col-start-2">
            {problems.length > 0 && <Notice tone="bad">{t('correct')}</Notice>}
            {refusal && !isAboutField && (
              <Notice tone="bad" role="alert">
                {textOf(refusal)}
              </Notice>
            )}
            <ScriptButton
              type="submit"
              busy={busy}
              label={t(party ? (rules.isDemo ? 'save' : 'sendIn') : 'register')}
              className="max-sm:w-full"
            />
          </div>
        </div>
      </fieldset>
    </form>
  )
}
