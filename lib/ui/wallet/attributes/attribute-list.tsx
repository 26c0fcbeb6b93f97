import type { ReactNode } from 'react'
import type { Attribute } from '@/lib/wallet/cards/card-view'
import { useText } from '../../i18n/use-text'
import { Fact, Facts } from '../../kit/facts'
import { AttributeValue } from './attribute-value'
import { claimLabel, claimName } from './claim-path'

export function AttributeList({ attributes, bare }: { attributes: Attribute[]; bare?: boolean }): ReactNode {
  const text = useText()
  return (
    <Facts bare={bare}>
      {attributes.map(({ path, label, value }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two cards can hold the same path, and the list never reorders
        <Fact key={index} label={claimLabel(path, text.pick(label))}>
          <AttributeValue name={claimName(path)} value={value} />
        </Fact>
      ))}
    </Facts>
  )
}
