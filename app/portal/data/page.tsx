import { Check, Download, FileText } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { HolderFrame } from '@/lib/accounts/ui/frame/holder-frame'
import { PurgeCard } from '@/lib/provider/ui/holder/purge-card'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { Card } from '@/lib/ui/portal/content/card'
import { Points } from '@/lib/ui/portal/content/points'
import { COMPACT } from '@/lib/ui/portal/forms/compact'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'
import { partiesOf } from '@/lib/verifier/relying-parties/party-record'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('data')

const CONTENTS = ['account', 'wallets', 'security'] as const

export default async function DataPage(): Promise<ReactNode> {
  const visitor = await requireVisitor('person', '/portal/data')
  const t = await translator('portal')
  const parties = (await partiesOf(visitor.account.id)).length
  const contents = parties > 0 ? ([...CONTENTS, 'parties'] as const) : CONTENTS
  const download = (
    <ButtonLink href="/portal/export" variant="secondary" className={COMPACT}>
      <Download aria-hidden />
      {t('data.download')}
    </ButtonLink>
  )
  return (
    <HolderFrame visitor={visitor} section="data">
      <PageTitle title={t('titles.data')} lead={t('data.lead')} />
      <div className="space-y-4">
        <Card icon={FileText} title={t('data.title')} text={t('data.text')} actions={download}>
          <Points icon={Check} tone="info" points={contents.map((name) => t(`data.contents.${name}`))} />
        </Card>
        <PurgeCard account={visitor.account} parties={parties} />
      </div>
    </HolderFrame>
  )
}
