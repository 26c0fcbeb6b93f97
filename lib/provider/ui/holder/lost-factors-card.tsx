import { ShieldAlert } from 'lucide-react'
import type { ReactNode } from 'react'
import type { FactorView } from '@/lib/accounts/factors/list-factors'
import { AddFactorButtons } from '@/lib/accounts/ui/security/add-factor-buttons'
import { FactorOrigin } from '@/lib/accounts/ui/security/factor-origin'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { Choice, Choices } from '@/lib/ui/portal/forms/choices'
import { RemoveFactorsForm } from './remove-factors-form'

type Props = { factors: FactorView[]; lostSessionId: string | undefined }

export async function LostFactorsCard({ factors, lostSessionId }: Props): Promise<ReactNode> {
  const t = await translator('portal')
  return (
    <Card icon={ShieldAlert} title={t('factors.title')} text={t('lost.factors')} actions={<AddFactorButtons />}>
      {factors.length === 0 ? (
        <Notice tone="warn">{t('factors.none')}</Notice>
      ) : (
        <RemoveFactorsForm>
          <Choices name="ids" legend={t('lost.which')}>
            {factors.map((factor) => (
              <Choice
                key={factor.id}
                type="checkbox"
                name={factor.id}
                label={t(`factors.kinds.${factor.kind}`)}
                defaultChecked={factor.sessionId === lostSessionId}
              >
                <FactorOrigin factor={factor} />
                {factor.sessionId === lostSessionId && (
                  <span className="block font-semibold text-bad">{t('lost.sameDevice')}</span>
                )}
              </Choice>
            ))}
          </Choices>
        </RemoveFactorsForm>
      )}
    </Card>
  )
}
