import { Plus } from 'lucide-react'
import type { Metadata } from 'next'
import type { ReactNode } from 'react'
import { requireVisitor } from '@/lib/accounts/require-visitor'
import { StaffFrame } from '@/lib/accounts/ui/staff/staff-frame'
import { requireRole } from '@/lib/platform/roles'
import { listRules } from '@/lib/provider/policy/block-rules'
import { NewRuleForm } from '@/lib/provider/ui/staff/rules/new-rule-form'
import { RuleCard } from '@/lib/provider/ui/staff/rules/rule-card'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import { titled } from '@/lib/ui/portal/frame/page-metadata'
import { PageTitle } from '@/lib/ui/portal/frame/page-title'

export const dynamic = 'force-dynamic'

export const generateMetadata: () => Promise<Metadata> = titled('rules')

export default async function RulesPage(): Promise<ReactNode> {
  requireRole('provider')
  const visitor = await requireVisitor('admin', '/portal/staff/rules')
  const t = await translator('staff.rules')
  const rules = await listRules()
  return (
    <StaffFrame visitor={visitor} section="rules">
      <PageTitle title={t('title')} lead={t('lead')}>
        <DialogButton
          variant="primary"
          compact={false}
          icon={<Plus aria-hidden />}
          label={t('new')}
          title={t('new')}
          lead={t('newText')}
        >
          <NewRuleForm />
        </DialogButton>
      </PageTitle>
      <div className="grid items-start gap-4 lg:grid-cols-[2fr_1fr]">
        <div className="min-w-0 space-y-4">
          {rules.map((rule) => (
            <RuleCard key={rule.id} rule={rule} />
          ))}
          {rules.length === 0 && <p className="panel px-5 py-12 text-center text-muted">{t('empty')}</p>}
        </div>
        <Notice title={t('assertedTitle')}>{t('asserted')}</Notice>
      </div>
    </StaffFrame>
  )
}
