import type { Action } from '@/lib/accounts/actions/action'
import { inspectAction } from '../inspect/inspect-action'
import { workbenchActions } from '../workbench/workbench-actions'

/** The console's part of `POST /portal/actions/{name}`. */
export const consoleActions: ReadonlyMap<string, Action> = new Map(
  Object.entries<Action>({ ...workbenchActions, 'inspect-credential': inspectAction }),
)
