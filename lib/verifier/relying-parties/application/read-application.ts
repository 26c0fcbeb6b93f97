import { fieldError } from '@/lib/accounts/actions/action'
import { config } from '@/lib/platform/config'
import type { HttpError } from '@/lib/platform/http/http-error'
import messages from '@/lib/ui/messages/en/developer.json'
import type { Application } from './application'
import { checkApplication, type Problem, type Rules } from './check-application'

/** A domain in an access certificate speaks for that host, so the installation's own are not for a customer. */
export function applicationRules(): Rules {
  const { mode, origins } = config()
  const isDemo = mode === 'demo'
  return { isDemo, reservedHosts: isDemo ? [] : Object.values(origins).map((origin) => new URL(origin).hostname) }
}

export function refuseField({ field, code }: Problem): HttpError {
  const texts: Record<string, string | undefined> = messages.problems
  return fieldError(field, code, `${field || 'application'}: ${texts[code]}`)
}

export function readApplication(given: unknown): Application {
  const checked = checkApplication(given, applicationRules())
  if ('application' in checked) return checked.application
  throw refuseField(checked.problems[0] ?? { field: '', code: 'malformed' })
}
