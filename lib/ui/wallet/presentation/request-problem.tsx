import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import { decline } from '@/lib/wallet/presentation/decline'
import { RequestError } from '@/lib/wallet/presentation/request-error'
import type { Sent } from '@/lib/wallet/presentation/send-response'
import type { WalletError } from '@/lib/wallet/wallet-error'
import { useText } from '../../i18n/use-text'
import { Button, ButtonLink } from '../../kit/button'
import { Fact, Facts } from '../../kit/facts'
import { webUrl } from '../../kit/web-url'
import { useFlow } from '../flows/use-flow'
import { useOnce } from '../flows/use-once'
import { forgetFlow, replace } from '../navigation/history'
import { dropWaitingLink } from '../navigation/waiting-link'
import { ProblemScreen } from '../problems/problem-screen'
import { AboutParty } from '../registration/about-party'
import { RegistrationWarning } from '../registration/registration-warning'
import { useWallet } from '../session/wallet-context'
import { Demands } from './demands'
import { OutcomeScreen } from './outcome-screen'
import { ownCallback } from './own-callback'

type Props = { error: WalletError; onRetry: () => void; children?: ReactNode }

/** A request that failed, with what can still be done for the service that waits. */
export function RequestProblem({ error, onRetry, children }: Props): ReactNode {
  const t = useTranslations('wallet')
  const text = useText()
  const wallet = useWallet()
  const { state, run } = useFlow<Sent>()
  const {
    request,
    redirectUri,
    demands = [],
    verifierName,
  }: Partial<RequestError> = error instanceof RequestError ? error : {}
  const callback = ownCallback(wallet, redirectUri)
  const wayBack = callback ? undefined : webUrl(redirectUri)

  // The values have left, so a reload must not ask for them again.
  useOnce(() => (error.code === 'answer_unconfirmed' || error.code === 'verifier_refused') && forgetFlow())

  if (state.phase === 'failed') return <ProblemScreen error={state.error} />
  if (state.phase === 'done' && request) {
    return <OutcomeScreen name={text.pick(request.entry.party?.name)} entry={request.entry} {...state.result} />
  }
  const about = (
    <>
      {children}
      {verifierName && (
        <Facts>
          <Fact label={t('consent.whoAsked')}>
            <bdi>{verifierName}</bdi>
          </Fact>
        </Facts>
      )}
      {request && (
        <>
          <RegistrationWarning verifier={request.view.verifier} unregistered={request.view.unregistered} />
          <Demands name={request.view.verifier.name} demands={demands} action={request.view.ceremony?.action} />
          <AboutParty verifier={request.view.verifier} />
        </>
      )}
    </>
  )
  return (
    <ProblemScreen error={error} onRetry={onRetry} about={about}>
      {request && (
        <Button
          variant="secondary"
          busy={state.phase === 'working'}
          onClick={() => run(() => decline(wallet, request).finally(dropWaitingLink))}
        >
          {t('consent.decline')}
        </Button>
      )}
      {callback && <Button onClick={() => replace(callback)}>{t('present.carryOn')}</Button>}
      {wayBack && (
        <ButtonLink href={wayBack.href} rel="noreferrer">
          {t('present.backToService')}
        </ButtonLink>
      )}
    </ProblemScreen>
  )
}
