import type { ReactNode } from 'react'
import { useOnce } from '../flows/use-once'
import { goHome, replace } from './history'
import type { Route } from './route'
import { dropWaitingLink, parkLink, waitingLink } from './waiting-link'

/** After the set-up comes the link that brought the person here, or the home screen. */
export function LeaveSetup(): ReactNode {
  useOnce(() => {
    const link = waitingLink()
    dropWaitingLink()
    if (link) replace({ name: 'link', link })
    else goHome()
  })
  return null
}

/** A deletion under way comes before anything else. A link waits until there is an ID again. */
export function ResumeDeletion({ from }: { from: Route }): ReactNode {
  useOnce(() => {
    if (from.name === 'link') parkLink(from.link)
    replace({ name: 'afterDeletion' })
  })
  return null
}
