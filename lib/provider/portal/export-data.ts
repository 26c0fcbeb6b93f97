import { checkAccess } from '@/lib/accounts/access'
import { listEvents, recordEvent } from '@/lib/accounts/events'
import { listFactors } from '@/lib/accounts/factors/list-factors'
import { currentVisitor } from '@/lib/accounts/sessions/cookie'
import { listSessions } from '@/lib/accounts/sessions/session'
import { database } from '@/lib/platform/database/client'
import { mayUse } from '@/lib/platform/database/privileges'
import { describeBrowser, deviceLabel } from '@/lib/platform/http/user-agent'
import { type WalletView, walletsOf } from './wallet-view'

const exportWallet = (wallet: WalletView): object => ({
  id: wallet.id,
  state: wallet.standing,
  key_tag: wallet.keyTag,
  unlock_method: wallet.unlockMethod,
  platform: wallet.device.platform ?? null,
  browser: wallet.device.browser ?? null,
  browser_version: wallet.device.browserVersion ?? null,
  authenticator: wallet.device.authenticator
    ? {
        model: wallet.device.authenticator.model,
        format: wallet.device.authenticator.format,
        backup_eligible: wallet.device.authenticator.backupEligible,
        backed_up: wallet.device.authenticator.backedUp,
      }
    : null,
  consent: { version: wallet.consentVersion, given_at: wallet.consentedAt },
  activated_at: wallet.activatedAt,
  last_seen_on: wallet.lastSeenOn.toISOString().slice(0, 10),
  blocked_at: wallet.blockedAt,
  revocation: wallet.revokedAt && {
    at: wallet.revokedAt,
    reason: wallet.revocationReason,
    case_reference: wallet.caseReference,
  },
})

/** All that the provider holds about a person, but for secrets. `elsewhere` adds what other roles hold. */
export async function exportData(
  request: Request,
  elsewhere: (accountId: string) => Promise<object>,
): Promise<Response> {
  const now = new Date()
  const { account } = checkAccess(await currentVisitor(now), { access: 'person' })
  await recordEvent(database('account'), account.id, 'data_downloaded', deviceLabel(describeBrowser(request)))
  const [{ wallets, bar }, { factors, recoveryCodesLeft }, sessions, events] = await Promise.all([
    (await mayUse('provider_holder')) ? walletsOf(account.id) : { wallets: [], bar: undefined },
    listFactors(account.id),
    listSessions(account.id, now),
    listEvents(account.id),
  ])

  const data = {
    format: 'tessera-account',
    version: 1,
    exported_at: now,
    account: {
      id: account.id,
      email: account.email,
      role: account.role,
      created_at: account.createdAt,
      consent: account.consentedAt && { version: account.consentVersion, given_at: account.consentedAt },
      activation_bar: bar ?? null,
      recovery_codes_left: recoveryCodesLeft,
    },
    wallets: wallets.map(exportWallet),
    second_factors: factors.map(({ kind, device, createdAt, lastUsedAt }) => ({
      kind,
      device,
      added_at: createdAt,
      last_used_at: lastUsedAt,
    })),
    sessions: sessions.map(({ device, createdAt, lastSeenAt }) => ({
      device,
      started_at: createdAt,
      last_seen_at: lastSeenAt,
    })),
    security_events: events.map(({ type, device, at }) => ({ type, device, at })),
    ...(await elsewhere(account.id)),
  }
  return new Response(JSON.stringify(data, null, 2), {
    headers: {
      'content-type': 'application/json',
      'content-disposition': 'attachment; filename="tessera-account.json"',
    },
  })
}
