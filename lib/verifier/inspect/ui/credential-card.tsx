import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { CredentialReport } from '@/lib/protocol/inspect/report'
import { Badge } from '@/lib/ui/kit/badge'
import { Disclosure } from '@/lib/ui/kit/disclosure'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { printJson, visible } from '../../workbench/print-value'
import { CheckList } from './check-list'
import { ClaimList } from './claim-list'
import { VERDICT_LOOKS } from './verdicts'

const FACTS = ['type', 'valid_from', 'valid_until', 'issuer'] as const

function Part({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <div className="min-w-0 space-y-2">
      <h3 className="text-lg font-bold">{title}</h3>
      {children}
    </div>
  )
}

export function CredentialCard({ credential }: { credential: CredentialReport }): ReactNode {
  const t = useTranslations('inspect')
  const { verdict, format, kind = 'none', found_at, status_list, certificates, claims, decoded } = credential
  const look = VERDICT_LOOKS[verdict]
  return (
    <Card
      {...look}
      title={t(`formats.${format}`, { kind })}
      text={found_at && t('report.foundAt', { place: visible(found_at) })}
      badge={<Badge tone={look.tone}>{t(`verdicts.${verdict}.title`)}</Badge>}
    >
      <Details>
        {FACTS.map(
          (name) =>
            credential[name] && (
              <Detail key={name} label={t(`facts.${name}`)} code={name === 'issuer'}>
                {visible(credential[name])}
              </Detail>
            ),
        )}
        {status_list && (
          <Detail label={t('facts.status_list')} code>
            {t('facts.entry', { uri: visible(status_list.uri), idx: String(status_list.idx) })}
          </Detail>
        )}
      </Details>
      <div className="grid items-start gap-x-10 gap-y-6 pt-2 lg:grid-cols-2">
        <Part title={t('report.checks')}>
          <CheckList checks={credential.checks} />
        </Part>
        {Object.keys(claims).length > 0 && (
          <Part title={t(verdict === 'valid' ? 'report.claims' : 'report.unverifiedClaims')}>
            <ClaimList claims={claims} />
          </Part>
        )}
      </div>
      <div>
        {certificates.length > 0 && (
          <Disclosure summary={t('report.certificates', { count: certificates.length })}>
            <CodeBlock title={t('report.chain')} code={printJson(certificates)} wrap />
          </Disclosure>
        )}
        {Object.keys(decoded).length > 0 && (
          <Disclosure summary={t('report.decoded')}>
            <CodeBlock title={t('report.decoded')} code={printJson(decoded)} wrap />
          </Disclosure>
        )}
      </div>
    </Card>
  )
}
