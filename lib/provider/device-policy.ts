import { config } from '@/lib/platform/config'
import { HttpError } from '@/lib/platform/http/http-error'

/** Judged at activation and again before every PIN check, so that a stricter policy reaches older wallets. */
export function checkDevicePolicy({ unlockMethod }: { unlockMethod: string }): void {
  if (!config().unlockMethods.some((allowed) => allowed === unlockMethod)) {
    throw new HttpError(403, 'device_refused', `This provider does not accept wallets that unlock by ${unlockMethod}.`)
  }
}
