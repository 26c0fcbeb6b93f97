import { HOUR, MINUTE } from '@/lib/formats/time'
import { sweepAuthorizations } from '@/lib/issuer/authorization/authorization'
import { config, type Role } from '@/lib/platform/config'
import { type Job, runJobs } from '@/lib/platform/jobs'
import { sweepSpentValues } from '@/lib/platform/spend-once'
import { renewCertificates } from '@/lib/registry/certify-keys'
import { sweepRequests } from '@/lib/verifier/requests/read-request'
import { renewRegistrations } from './register-relying-party'

const JOBS: (Job & { role?: Role })[] = [
  { name: 'sweep spent values', everySeconds: MINUTE, run: sweepSpentValues },
  { role: 'issuer', name: 'sweep authorizations', everySeconds: MINUTE, run: sweepAuthorizations },
  { role: 'verifier', name: 'sweep requests', everySeconds: MINUTE, run: sweepRequests },
  {
    role: 'registry',
    name: 'renew certificates',
    everySeconds: HOUR,
    async run(now) {
      await renewCertificates(now)
      await renewRegistrations(now)
    },
  },
]

export const startJobs = (): (() => Promise<void>) =>
  runJobs(JOBS.filter(({ role }) => role === undefined || config().roles.includes(role)))
