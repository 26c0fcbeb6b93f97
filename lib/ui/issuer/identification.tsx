import type { ReactNode } from 'react'
import { type Catalogue, translator } from '../i18n/catalogue'
import { buttonClass } from '../kit/button'
import { Disclosure } from '../kit/disclosure'
import { FieldError } from '../kit/field-error'
import { Notice } from '../kit/notice'
import { TextField } from '../kit/text-field'
import { CancelForm } from './cancel-form'

type Card = { id: string; holder: string; trait: keyof Catalogue['issuer']['traits']; pin: string }

type Props = {
  action: string
  cancelAction: string
  triesLeft: number
  /** The host or app scheme that receives the ID. */
  returnsTo: string
  cards: Card[]
  chosen: string
  error?: keyof Catalogue['issuer']['errors']
}

async function CardChoices({ cards, checked = false }: { cards: Card[]; checked?: boolean }): Promise<ReactNode> {
  const t = await translator('issuer')
  return (
    <div className="panel divide-y divide-line overflow-hidden">
      {cards.map((card) => (
        <label key={card.id} className="flex cursor-pointer items-center gap-3.5 px-4 py-3 has-checked:bg-accent-soft">
          <input
            type="radio"
            name="card"
            value={card.id}
            defaultChecked={checked}
            className="size-5 shrink-0 accent-accent"
          />
          <span className="min-w-0 flex-1 leading-snug">
            <span className="block font-semibold">{card.holder}</span>
            <span className="block text-sm text-muted">{t(`traits.${card.trait}`)}</span>
          </span>
          <span className="text-[0.9375rem] font-semibold">{t('cardPin', { pin: card.pin })}</span>
        </label>
      ))}
    </div>
  )
}

/** Plain HTML forms, so that they work without JavaScript. */
export async function Identification({
  action,
  cancelAction,
  triesLeft,
  returnsTo,
  cards,
  chosen,
  error,
}: Props): Promise<ReactNode> {
  const t = await translator('issuer')
  return (
    <>
      <div className="space-y-2.5">
        <h1 className="title">{t('title')}</h1>
        <p className="text-[1.0625rem] text-muted">{t('lead')}</p>
      </div>
      <Notice title={t('returnsTo.title', { place: returnsTo })}>{t('returnsTo.text')}</Notice>
      <form method="post" action={action} className="flex flex-col gap-5">
        <fieldset className="min-w-0 space-y-2">
          <legend className="mb-1.5 font-semibold">{t('card')}</legend>
          <p className="text-[0.9375rem] text-muted">{t('demo')}</p>
          <CardChoices cards={cards.filter(({ id }) => id === chosen)} checked />
          <Disclosure summary={t('otherCards')}>
            <CardChoices cards={cards.filter(({ id }) => id !== chosen)} />
          </Disclosure>
          {error === 'unknown_card' && <FieldError>{t('errors.unknown_card')}</FieldError>}
        </fieldset>
        <TextField
          name="pin"
          type="password"
          inputMode="numeric"
          autoComplete="off"
          required
          autoFocus={error === 'wrong_pin'}
          label={t('pin')}
          hint={t('pinHint')}
          error={error === 'wrong_pin' ? t('errors.wrong_pin', { tries: triesLeft }) : undefined}
          className="tracking-[0.4em]"
        />
        <button type="submit" className={buttonClass()}>
          {t('submit')}
        </button>
      </form>
      <CancelForm action={cancelAction} />
    </>
  )
}
