import { Fragment, type ReactNode } from 'react'
import type { Ceremony } from '@/lib/protocol/pseudonym/ceremony'
import type { Need } from '@/lib/wallet/presentation/request-view'
import type { Selection } from '@/lib/wallet/presentation/selection'
import { CardChoice } from './card-choice'
import { NeedChoice } from './need-choice'

type Props = {
  needs: Need[]
  action?: Ceremony['action']
  selection: Selection
  onChange: (selection: Selection) => void
}

/** Every choice that the request leaves, each choice of card under the first need that leads to it. Often none. */
export function Choices({ needs, action, ...state }: Props): ReactNode {
  const chosen = needs.map(({ options }, index) => options[state.selection.options[index] ?? -1] ?? [])
  return needs.map((need, index) => (
    // biome-ignore lint/suspicious/noArrayIndexKey: a need has no name, and the list never reorders
    <Fragment key={index}>
      <NeedChoice need={need} index={index} action={action} {...state} />
      {chosen[index]
        ?.filter((part) => chosen.findIndex((parts) => parts.includes(part)) === index)
        .map((part) => (
          <CardChoice key={part.queryId} part={part} {...state} />
        ))}
    </Fragment>
  ))
}
