import { sweepAccounts } from '@/lib/accounts/retention'
import { HOUR, MINUTE } from '@/lib/formats/time'
import { sweepAuthorizations } from '@/lib/issuer/authorization/authorization'
import { followWalletProviders } from '@/lib/issuer/follow-wallet-providers'
import { PID_REQUEST_KEY } from '@/lib/issuer/keys'
import { sweepIssuer } from '@/lib/issuer/lifecycle/retention'
import { config, PORTAL_ROLES, type Roles, SERVICE_ROLES, serves } from '@/lib/platform/config'
import { type Job, type JobRun, runJobs } from '@/lib/platform/jobs'
import { findKey } from '@/lib/platform/keys/key-ring'
import { sweepLooseKeys } from '@/lib/platform/keys/sweep-loose-keys'
import { deliverMail } from '@/lib/platform/mail/outbox'
import { canSendMail } from '@/lib/platform/mail/transmit'
import { sweepSpentValues } from '@/lib/platform/spend-once'
import { sweepThrottles } from '@/lib/platform/throttle'
import { refreshFollowedLists } from '@/lib/platform/trust/followed-lists'
import { sweepGrants } from '@/lib/provider/activation/activation-grant'
import { markBlockedWallets, revokeByRules } from '@/lib/provider/policy/sweep-devices'
import { sweepCertificates } from '@/lib/registry/certificates/change-status'
import { renewCertificates } from '@/lib/registry/certify-keys'
import { tidyShop } from '@/lib/shop/tidy-shop'
import { warnOfEndingCertificates } from '@/lib/verifier/certificates/warn-of-endings'
import { sweepErasures } from '@/lib/verifier/erasure/retention'
import { sweepRequestLog, sweepRequests } from '@/lib/verifier/requests/retention'
import { webhookJob } from '@/lib/verifier/webhooks/deliver-webhooks'
import { registerIssuer } from './register-relying-party'
import { syncAllCertificates } from './sync-certificates'

const jobs = (): (Job & { role?: Roles })[] => [
  { role: SERVICE_ROLES, name: 'sweep throttles', everySeconds: MINUTE, run: sweepThrottles },
  { role: canSendMail() ? PORTAL_ROLES : 'provider', name: 'deliver mail', everySeconds: 1, run: deliverMail },
  { role: PORTAL_ROLES, name: 'sweep accounts', everySeconds: 10 * MINUTE, run: sweepAccounts },
  { role: 'provider', name: 'sweep activation grants', everySeconds: 10 * MINUTE, run: sweepGrants },
  { role: 'provider', name: 'revoke by rules', everySeconds: 5, run: revokeByRules },
  // As often as a status list may be fetched anew: the one setting says how soon a revocation or block is known.
  { role: 'provider', name: 'mark blocked wallets', everySeconds: config().statusTtl, run: markBlockedWallets },
  { role: 'issuer', name: 'follow Wallet Providers', everySeconds: config().statusTtl, run: followWalletProviders },
  { name: 'sweep loose keys', everySeconds: MINUTE, run: sweepLooseKeys },
  { role: SERVICE_ROLES, name: 'sweep spent values', everySeconds: MINUTE, run: sweepSpentValues },
  { role: 'issuer', name: 'sweep authorizations', everySeconds: MINUTE, run: sweepAuthorizations },
  { role: 'issuer', name: 'sweep offers and records', everySeconds: MINUTE, run: sweepIssuer },
  { role: 'verifier', name: 'sweep requests', everySeconds: 2, run: sweepRequests },
  { role: 'verifier', name: 'sweep the request log', everySeconds: 10 * MINUTE, run: sweepRequestLog },
  { role: 'verifier', name: 'sweep erasures', everySeconds: MINUTE, run: sweepErasures },
  { role: 'verifier', ...webhookJob() },
  { role: 'verifier', name: 'tidy the shop', everySeconds: MINUTE, run: tidyShop },
  { name: 'refresh trusted lists', everySeconds: config().statusTtl, run: refreshFollowedLists },
  { role: 'verifier', name: 'warn of ending certificates', everySeconds: HOUR, run: warnOfEndingCertificates },
  { role: 'registry', name: 'sync certificates', everySeconds: 2, run: syncAllCertificates },
  {
    role: 'registry',
    name: 'renew certificates',
    everySeconds: HOUR,
    async run(now) {
      await renewCertificates(now)
      if (await findKey(PID_REQUEST_KEY)) await registerIssuer(now)
      await sweepCertificates(now)
    },
  },
]

export const startJobs = (onRun?: (run: JobRun) => void): (() => Promise<void>) =>
  runJobs(
    jobs().filter(({ role }) => role === undefined || serves(role)),
    onRun,
  )
