import { ShieldCheck } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '@/lib/ui/i18n/catalogue'
import { Notice } from '@/lib/ui/kit/notice'
import { Card } from '@/lib/ui/portal/content/card'
import { Item, Items } from '@/lib/ui/portal/content/items'
import { ActionForm } from '@/lib/ui/portal/forms/action-form'
import { DialogButton } from '@/lib/ui/portal/forms/dialog-button'
import type { FactorView } from '../../factors/list-factors'
import { AddFactorButtons } from './add-factor-buttons'
import { FactorOrigin } from './factor-origin'

export async function FactorsCard({ factors }: { factors: FactorView[] }): Promise<ReactNode> {
  const t = await translator('portal.factors')
  const remove = ({ id, kind }: FactorView): ReactNode => (
    <DialogButton
      variant="quiet"
      label={t('remove')}
      about={t(`kinds.${kind}`)}
      title={t(`removeTitle.${kind}`)}
      lead={t(factors.length === 1 ? 'removeLast' : 'removeText')}
    >
      <ActionForm
        action="remove-factors"
        input={{ ids: [id] }}
        submit={t('remove')}
        look={{ variant: 'danger' }}
        done={t('removed')}
      />
    </DialogButton>
  )
  return (
    <Card icon={ShieldCheck} title={t('title')} text={t('text')} actions={<AddFactorButtons />}>
      {factors.length === 0 ? (
        <Notice tone="warn">{t('none')}</Notice>
      ) : (
        <Items>
          {factors.map((factor) => (
            <Item key={factor.id} title={t(`kinds.${factor.kind}`)} end={remove(factor)}>
              <FactorOrigin factor={factor} />
            </Item>
          ))}
        </Items>
      )}
    </Card>
  )
}
