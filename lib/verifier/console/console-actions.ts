import type { Action } from '@/lib/accounts/actions/action'

/** The console's part of `POST /portal/actions/{name}`. */
export const consoleActions: ReadonlyMap<string, Action> = new Map(Object.entries<Action>({}))
