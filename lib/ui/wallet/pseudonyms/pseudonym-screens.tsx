import type { ReactNode } from 'react'
import type { Route } from '../navigation/route'
import { DeleteFlow } from './delete-flow'
import { DetailsScreen } from './details-screen'
import { ListScreen } from './list-screen'

/** One piece of code, fetched when the first of them is opened. */
export function PseudonymScreens({ route }: { route: Route }): ReactNode {
  if (route.name === 'pseudonym') return <DetailsScreen id={route.id} />
  if (route.name === 'deletePseudonym') return <DeleteFlow id={route.id} />
  return <ListScreen />
}
