import { Globe } from 'lucide-react'
import type { ReactNode } from 'react'
import { config } from '@/lib/platform/config'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Card } from '@/lib/ui/portal/content/card'
import type { Domain } from '../../../relying-parties/domains/domain'
import { DomainProof } from './domain-proof'

export async function DomainsCard({ party, domains }: { party: string; domains: Domain[] }): Promise<ReactNode> {
  const t = await translator('developer.domains')
  const isNeeded = config().mode !== 'demo'
  return (
    <Card icon={Globe} title={t('title')} text={t(isNeeded ? 'text' : 'demoText')}>
      <ul id="domains" className="divide-y divide-line border-t border-line">
        {domains.map((domain) => (
          <DomainProof key={domain.name} party={party} domain={domain} isNeeded={isNeeded} />
        ))}
      </ul>
    </Card>
  )
}
