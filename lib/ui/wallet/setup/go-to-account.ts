import { beginAccountLink } from '@/lib/wallet/activation/account-link'
import type { WalletSettings } from '@/lib/wallet/settings'
import type { Route } from '../navigation/route'
import { parkLink } from '../navigation/waiting-link'

/** Setting up begins at the portal. A link that brought the person here waits for their return. */
export function goToAccount(settings: WalletSettings, from?: Route): void {
  if (from?.name === 'link') parkLink(from.link)
  location.assign(beginAccountLink(settings))
}
