import { CheckError } from '@/lib/formats/check-error'
import type { ReadCredential } from '@/lib/formats/credential'
import { checkCredentialValidity } from '@/lib/formats/trusted-credential'
import { failed, outcomeOf, passed, timeText } from './checks'
import type { Check } from './report'

export async function checkPeriod(credential: ReadCredential, now: Date): Promise<Check> {
  const { validFrom, validUntil } = credential
  const from = validFrom ? `from ${timeText(validFrom)} ` : ''
  const period = `Its period runs ${from}${validUntil ? `until ${timeText(validUntil)}` : 'without an end'}.`
  const outcome = await outcomeOf(() => checkCredentialValidity(credential, { anchors: [], now }))
  return outcome instanceof CheckError
    ? failed('validity', { code: outcome.code, message: `${outcome.message} ${period}` })
    : passed('validity', period)
}
