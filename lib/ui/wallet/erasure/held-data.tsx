import { useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { Holder } from '@/lib/wallet/erasure/holders'
import { Section } from '../../kit/section'
import { useClaimWords } from '../attributes/use-claim-words'

type Held = Pick<Holder, 'claims' | 'pseudonyms'>

/** The names of what a Relying Party was given. */
export function useHeldWords(): (held: Held) => string[] {
  const t = useTranslations('rights.holders')
  const words = useClaimWords()
  return ({ claims, pseudonyms }) => {
    const names = words.names(claims.flatMap((card) => card.claims))
    if (names.length === 0 && claims.length > 0) names.push(t('possession'))
    return pseudonyms > 0 ? [...names, t('pseudonyms', { count: pseudonyms })] : names
  }
}

export function HeldData({ title, held }: { title: string; held: Held }): ReactNode {
  const t = useTranslations('rights.holders')
  const names = useHeldWords()(held)
  return (
    <Section title={title}>
      <ul className="panel flex flex-wrap gap-1.5 p-4">
        {(names.length > 0 ? names : [t('nothing')]).map((name) => (
          <li key={name} className="rounded-md bg-sunken px-2 py-1 text-[0.9375rem] font-medium wrap-anywhere">
            {name}
          </li>
        ))}
      </ul>
    </Section>
  )
}
