import { FileText } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { ButtonLink } from '@/lib/ui/kit/button'
import { CodeBlock } from '@/lib/ui/portal/code/code-block'
import { Card } from '@/lib/ui/portal/content/card'
import { COMPACT } from '@/lib/ui/portal/forms/compact'
import type { PartyRecord } from '../../../relying-parties/party-record'
import { partyPath } from '../../paths'
import { ApplicationFacts } from '../application-facts'

export async function RegistrationCard({ party }: { party: PartyRecord }): Promise<ReactNode> {
  const t = await translator('developer.overview')
  const shown = party.approvedApplication ?? party.application
  const edit = (
    <ButtonLink href={partyPath(party.id, 'settings')} variant="secondary" className={COMPACT}>
      {t('edit')}
    </ButtonLink>
  )
  return (
    <Card
      icon={FileText}
      title={t('registration')}
      text={t(party.approvedApplication ? 'inForce' : 'sentIn')}
      actions={edit}
    >
      <CodeBlock title={t('id')} code={party.id} wrap />
      {shown && <ApplicationFacts application={shown} />}
    </Card>
  )
}
