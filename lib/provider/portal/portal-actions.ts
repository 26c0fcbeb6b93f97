import { accountActions } from '@/lib/accounts/actions/account-actions'
import type { Action } from '@/lib/accounts/actions/action'
import { addRule, previewRule, removeRule, revokeByRule } from '../staff/rule-actions'
import { liftBar, staffRevokeWallet } from '../staff/wallet-actions'
import { holderActions } from './holder-actions'

/** Everything that `POST /portal/actions/{name}` does. */
export const portalActions: ReadonlyMap<string, Action> = new Map(
  Object.entries({
    ...accountActions,
    ...holderActions,
    'staff-revoke-wallet': staffRevokeWallet,
    'lift-bar': liftBar,
    'preview-rule': previewRule,
    'add-rule': addRule,
    'remove-rule': removeRule,
    'revoke-by-rule': revokeByRule,
  }),
)
