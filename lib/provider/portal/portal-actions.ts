import type { Action } from '@/lib/accounts/actions/action'
import { addRule, previewRule, removeRule, revokeByRule } from '../staff/rule-actions'
import { liftBar, staffRevokeWallet } from '../staff/wallet-actions'
import { holderActions } from './holder-actions'

/** The provider's part of `POST /portal/actions/{name}`. */
export const portalActions: ReadonlyMap<string, Action> = new Map(
  Object.entries({
    ...holderActions,
    'staff-revoke-wallet': staffRevokeWallet,
    'lift-bar': liftBar,
    'preview-rule': previewRule,
    'add-rule': addRule,
    'remove-rule': removeRule,
    'revoke-by-rule': revokeByRule,
  }),
)
