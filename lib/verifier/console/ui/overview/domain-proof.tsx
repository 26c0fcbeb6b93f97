import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Disclosure } from '@/lib/ui/kit/disclosure'
import { Notice } from '@/lib/ui/kit/notice'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { Time } from '@/lib/ui/portal/content/time'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import type { Domain, ProofMethod } from '../../../relying-parties/domains/domain'

type Props = { party: string; domain: Domain; isNeeded: boolean }

export async function DomainProof({ party, domain, isNeeded }: Props): Promise<ReactNode> {
  const t = await translator('developer.domains')
  const { name, value, recordName, fileUrl, provenAt, lastTry } = domain
  const way = (method: ProofMethod, place: string) => (
    <div className="flex min-w-0 flex-col gap-2">
      <p className="font-semibold">{t(`${method}.title`)}</p>
      <CodeBlock title={t(`${method}.place`)} code={place} wrap />
      <CodeBlock title={t(`${method}.value`)} code={value} wrap />
      <ActionForm
        action="prove-domain"
        input={{ party, domain: name, method }}
        submit={t(`${method}.check`)}
        done={t('checked', { name })}
        look={{ variant: 'secondary', compact: true, about: name }}
      />
    </div>
  )
  const ways = (
    <div className="grid gap-5 md:max-xl:grid-cols-2">
      {way('dns', recordName)}
      {way('file', fileUrl)}
    </div>
  )
  return (
    <li className="space-y-2 py-3 last:pb-0">
      <div className="flex flex-wrap items-center justify-between gap-x-3 gap-y-1">
        <h3 className="min-w-0 font-semibold wrap-anywhere">{name}</h3>
        {provenAt ? (
          <Badge tone="good">{t('proven')}</Badge>
        ) : (
          <Badge tone={isNeeded ? 'warn' : 'plain'}>{t('unproven')}</Badge>
        )}
      </div>
      {!provenAt && (isNeeded ? ways : <Disclosure summary={t('try')}>{ways}</Disclosure>)}
      <div role="status">
        {lastTry && (
          <Notice tone={lastTry.outcome === 'proven' ? 'good' : 'bad'}>
            <p>
              {t(`outcomes.${lastTry.outcome}`, { detail: lastTry.detail ?? '' })}{' '}
              <span className="text-muted">
                <Time at={new Date(lastTry.at)} to="second" />
              </span>
            </p>
          </Notice>
        )}
      </div>
    </li>
  )
}
