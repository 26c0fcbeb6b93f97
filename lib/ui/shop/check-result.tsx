import { Check, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { ButtonLink } from '../kit/button'
import { Disclosure } from '../kit/disclosure'
import { Fact, Facts } from '../kit/facts'
import { Bottles } from './bottles'
import type { CheckView } from './check-view'
import { PersonFacts } from './person-facts'

export type CheckProblem = 'other_browser' | 'unavailable'

const REFUSED_STATES = [
  'not_yet_valid',
  'expired',
  'suspended',
  'revoked',
  'status_unknown',
  'unknown_pseudonym',
] as const
const WELCOMES = ['identified', 'adult', 'member', 'memberWine', 'opened', 'signedIn', 'ageAdded', 'locked']

const ACCOUNT_RESULTS = {
  pseudonym: 'opened',
  pseudonym_age: 'opened',
  sign_in: 'signedIn',
  add_age: 'ageAdded',
  lock: 'locked',
} as const

function resultOf(check: CheckView | undefined) {
  if (!check || check.status === 'pending') return 'none'
  const refused = check.status === 'failed' && REFUSED_STATES.find((code) => code === check.errorCode)
  if (refused) return `refused.${refused}` as const
  if (check.status !== 'verified') return check.status
  if (check.check === 'identity') return 'identified'
  if (check.check === 'member') return 'member'
  if (check.check === 'member_wine') return check.over18 ? 'memberWine' : 'memberMinor'
  if (check.check === 'age') return check.over18 ? 'adult' : 'minor'
  if (!check.hasAccount) return check.check === 'lock' ? 'notLocked' : 'refused.unknown_pseudonym'
  return check.check === 'add_age' && !check.over18 ? 'minor' : ACCOUNT_RESULTS[check.check]
}

async function Learned({ check: { person, over18, member } }: { check: CheckView }): Promise<ReactNode> {
  const t = await translator('shop.check.facts')
  if (!person && !member && over18 === undefined) return null
  return (
    <Facts>
      {person && <PersonFacts person={person} />}
      {member && <Fact label={t('memberName')}>{member.name}</Fact>}
      {member && <Fact label={t('memberNumber')}>{member.number}</Fact>}
      {over18 !== undefined && <Fact label={t('over18')}>{t(over18 ? 'yes' : 'no')}</Fact>}
    </Facts>
  )
}

export async function CheckResult({
  check,
  problem,
}: {
  check?: CheckView
  problem?: CheckProblem
}): Promise<ReactNode> {
  const t = await translator('shop.check')
  const formats = await translator('common.formats')
  const result = problem ?? resultOf(check)
  const Icon = WELCOMES.includes(result) ? Check : X
  const name = [check?.person?.givenName, check?.person?.familyName].filter(Boolean).join(' ')
  return (
    <div className="flex items-start justify-between gap-14 md:py-8">
      <div className="w-full max-w-xl min-w-0 space-y-6">
        <Icon
          aria-hidden
          strokeWidth={3}
          className={`size-16 rounded-full p-4 ${Icon === Check ? 'bg-accent text-on-accent' : 'bg-sunken'}`}
        />
        <div role="alert" className="space-y-4">
          <h1 className="shop-title text-4xl md:text-5xl">{t(`${result}.title`, { name })}</h1>
          <p className="text-lg text-muted">{t(`${result}.text`)}</p>
        </div>
        {check?.idHasExpired && <p className="border-l-4 border-accent bg-surface p-4 font-bold">{t('expiredId')}</p>}
        {check?.status === 'verified' && <Learned check={check} />}
        <div className="flex flex-wrap gap-3">
          {check?.hasAccount && <ButtonLink href="/shop/account">{t('toAccount')}</ButtonLink>}
          <ButtonLink href="/shop" variant={check?.hasAccount ? 'secondary' : 'primary'}>
            {t('again')}
          </ButtonLink>
        </div>
        {(check?.format || check?.errorCode) && (
          <Disclosure summary={t('technical')}>
            <Facts>
              {check.format && <Fact label={t('facts.format')}>{formats(check.format)}</Fact>}
              {check.errorCode && <Fact label={t('facts.code')}>{check.errorCode}</Fact>}
            </Facts>
          </Disclosure>
        )}
      </div>
      <Bottles className="mt-16 hidden w-80 shrink-0 lg:block" />
    </div>
  )
}
