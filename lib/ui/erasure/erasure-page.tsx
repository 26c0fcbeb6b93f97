import { Check, Clock, Eraser, type LucideIcon, SearchX, Users, X } from 'lucide-react'
import type { ReactNode } from 'react'
import { translator } from '../i18n/catalogue'
import { Notice } from '../kit/notice'
import { PageMessage } from '../kit/page-message'
import { SiteFrame } from '../kit/site-frame'
import { Tile } from '../kit/tile'
import type { Tone } from '../kit/tone'
import { webUrl } from '../kit/web-url'
import type { ErasureView, Problem, Stage, Ways } from './erasure-view'
import { IdentifiedAs } from './identified-as'
import { StepForm } from './step-form'

const LOOKS: Record<Stage['name'], [LucideIcon, Tone]> = {
  choose: [Eraser, 'info'],
  confirm: [Eraser, 'bad'],
  open: [Clock, 'warn'],
  erased: [Check, 'good'],
  not_found: [SearchX, 'plain'],
  ambiguous: [Users, 'warn'],
  no_way: [X, 'plain'],
  unavailable: [Clock, 'warn'],
}

/** What the wallet is told when the person leaves at a stage that is a dead end. */
const DEAD_ENDS: Partial<Record<Stage['name'], Problem>> = {
  no_way: 'unauthorized',
  unavailable: 'temporarily_unavailable',
}

async function WayButtons({ view, ways }: { view: ErasureView; ways: Ways }): Promise<ReactNode> {
  const t = await translator('erasure.ways')
  const { address, token, stage } = view
  const action = `${address}/identify`
  return (
    <>
      {ways.cards.map((card, index) => (
        <StepForm
          key={card}
          action={action}
          fields={{ token, card }}
          variant={index === 0 && stage.name !== 'ambiguous' ? 'primary' : 'secondary'}
        >
          {t(card === 'other' && index === 0 ? 'any' : card)}
        </StepForm>
      ))}
      {ways.domains.map((domain) => (
        <StepForm key={domain} action={action} fields={{ token, rp_id: domain }}>
          {ways.domains.length > 1 ? t('pseudonymAt', { domain }) : t('pseudonym')}
        </StepForm>
      ))}
    </>
  )
}

async function Contacts({ name, site, contacts }: ErasureView): Promise<ReactNode> {
  const t = await translator('erasure')
  const links = (contacts.length > 0 ? contacts : [site]).filter((uri) => /^(mailto|tel):/.test(uri) || webUrl(uri))
  return (
    <div className="space-y-1 border-t border-line pt-5">
      <h2 className="font-semibold">{t('contact', { name })}</h2>
      <ul>
        {links.map((uri) => (
          <li key={uri}>
            <a href={uri} rel="noreferrer" className="link inline-block py-1 wrap-anywhere">
              {uri.replace(/^[a-z]+:(\/\/)?/, '')}
            </a>
          </li>
        ))}
      </ul>
    </div>
  )
}

async function Step({ view, problem }: { view: ErasureView; problem: Problem | undefined }): Promise<ReactNode> {
  const t = await translator('erasure')
  const { address, token, name, site, wayBack, stage } = view
  const [icon, tone] = LOOKS[stage.name]
  const isUnderWay = stage.name === 'choose' || stage.name === 'confirm'
  const error = DEAD_ENDS[stage.name] ?? (problem === 'unknown_pseudonym' ? 'unauthorized' : problem)
  const confirming = { action: `${address}/confirm`, fields: { token }, waiting: t('waiting', { name }) }
  const leaving = isUnderWay ? 'cancel' : 'leave'
  return (
    <>
      <Tile icon={icon} tone={tone} large />
      <div className="space-y-3">
        <p className="eyebrow normal-case">{webUrl(site)?.host}</p>
        <h1 className="title">{t(`stages.${stage.name}.title`, { name })}</h1>
        <p className="text-lg text-muted">{t(`stages.${stage.name}.text`, { name })}</p>
      </div>
      {problem && (
        <Notice role="alert" tone="warn">
          {t(`problems.${problem}`)}
        </Notice>
      )}
      {stage.name === 'confirm' && <IdentifiedAs shown={stage.shown} attributes={stage.attributes} />}
      {isUnderWay && wayBack !== 'wallet' && <Notice>{t('afterwards', wayBack)}</Notice>}
      <div className="space-y-3">
        {'ways' in stage && <WayButtons view={view} ways={stage.ways} />}
        {stage.name === 'confirm' && (
          <StepForm {...confirming} variant="danger">
            {t('confirm')}
          </StepForm>
        )}
        {stage.name === 'open' && <StepForm {...confirming}>{t('checkAgain')}</StepForm>}
        <StepForm
          action={`${address}/leave`}
          fields={{ token, error }}
          variant={stage.name === 'erased' ? 'primary' : 'secondary'}
        >
          {wayBack === 'wallet' ? t(`${leaving}.wallet`) : t(`${leaving}.host`, wayBack)}
        </StepForm>
      </div>
      {stage.name !== 'confirm' && stage.name !== 'erased' && <Contacts {...view} />}
    </>
  )
}

export async function ErasurePage({ view, problem }: { view?: ErasureView; problem?: Problem }): Promise<ReactNode> {
  const t = await translator('erasure')
  const isBadLink = problem === 'bad_callback'
  return (
    <SiteFrame service={t('service')}>
      {view && !isBadLink ? (
        <Step view={view} problem={problem} />
      ) : (
        <PageMessage
          icon={X}
          title={t(isBadLink ? 'badLink' : 'none.title')}
          text={t(isBadLink ? 'problems.bad_callback' : 'none.text')}
        />
      )}
    </SiteFrame>
  )
}
