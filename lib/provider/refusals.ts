import { HttpError } from '@/lib/platform/http/http-error'

export const unknownInstance = (): HttpError => new HttpError(404, 'unknown_instance', 'This wallet is not known here.')

/** The reason is for the wallet to show. It acts only on the signed status list. */
export const instanceRevoked = (reason: string | null): HttpError =>
  new HttpError(403, 'instance_revoked', 'This wallet has been revoked.', { members: { reason } })

export const activationBarred = (): HttpError =>
  new HttpError(403, 'activation_barred', 'No new wallet can be set up with this account. Contact support.')
