import type { CheckCode } from '@/lib/formats/check-error'
import type { Catalogue } from '@/lib/ui/i18n/catalogue'
import type { Step } from '../../requests/steps'

type Hints = Catalogue['workbench']['hints']

/** The type makes sure that a new check gets its hint. */
export function hintFor({ step, code }: Step, hints: Hints & Record<CheckCode, string>): keyof Hints | undefined {
  if (step === 'response_refused') return step
  if (code === undefined) return undefined
  if (Object.hasOwn(hints, code)) return code as keyof Hints
  return step === 'refused' ? 'invalid_request' : undefined
}
