import { useEffect, useState } from 'react'
import type { WalletSettings } from '@/lib/wallet/settings'

/**
 * Storage and passkeys belong to an origin, and the portal and issuers return only to the configured one. So a page
 * opened under another name of the same server moves there. False until the page is known to be in the right place.
 */
export function useOwnOrigin({ redirectUri }: WalletSettings): boolean {
  const [isOwn, setIsOwn] = useState(false)
  useEffect(() => {
    const { origin } = new URL(redirectUri)
    if (origin === location.origin) setIsOwn(true)
    else location.replace(origin + location.pathname + location.search + location.hash)
  }, [redirectUri])
  return isOwn
}
