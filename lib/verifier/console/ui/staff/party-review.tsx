import { FileText, Gavel, Globe } from 'lucide-react'
import type { ReactNode } from 'react'
import type { Account } from '@/lib/accounts/account'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Badge } from '@/lib/ui/kit/badge'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { Detail, Details } from '@/lib/ui/portal/content/details'
import { Item, Items } from '@/lib/ui/portal/content/items'
import { Time } from '@/lib/ui/portal/content/time'
import { domainsOf, unprovenOf } from '../../../relying-parties/domains/domain'
import type { PartyRecord } from '../../../relying-parties/party-record'
import { ApplicationFacts } from '../application-facts'
import { StandingBadges } from '../standing-badges'
import { Reason } from '../standing-notices'
import { DecisionButtons } from './decision-buttons'

export async function PartyReview({ party, owner }: { party: PartyRecord; owner?: Account }): Promise<ReactNode> {
  const t = await translator('developer')
  const domains = await domainsOf(party)
  const unproven = unprovenOf(party, domains)
  const canDecide = party.state !== 'rejected'
  return (
    <div className="space-y-4">
      <Card
        icon={Gavel}
        title={t('staff.state')}
        badge={<StandingBadges party={party} />}
        actions={canDecide && <DecisionButtons party={party} isProven={unproven.length === 0} />}
      >
        <Details>
          <Detail label={t('staff.developer')}>{owner?.email ?? t('staff.operator')}</Detail>
          <Detail label={t('fields.url')}>{party.url}</Detail>
          <Detail label={t('staff.registered')}>
            <Time at={party.createdAt} />
          </Detail>
          <Detail label={t('overview.id')} code>
            {party.id}
          </Detail>
        </Details>
        <Reason text={party.suspensionReason} />
        <Reason text={party.refusalReason} />
        {party.review === 'waiting' && unproven.length > 0 && (
          <Notice tone="warn">{t('staff.unproven', { domains: unproven.join(', ') })}</Notice>
        )}
      </Card>
      {party.application && (
        <>
          <Card icon={FileText} title={t('staff.application')} text={t('staff.applicationText')}>
            <ApplicationFacts application={party.application} before={party.approvedApplication} />
          </Card>
          <Card icon={Globe} title={t('domains.title')}>
            <Items>
              {domains.map(({ name, provenAt }) => (
                <Item
                  key={name}
                  title={<span className="wrap-anywhere">{name}</span>}
                  end={
                    <Badge tone={provenAt ? 'good' : 'warn'}>
                      {t(provenAt ? 'domains.proven' : 'domains.unproven')}
                    </Badge>
                  }
                >
                  {provenAt && <Time at={provenAt} />}
                </Item>
              ))}
            </Items>
          </Card>
        </>
      )}
    </div>
  )
}
