import { useLocale, useTranslations } from 'next-intl'
import type { ReactNode } from 'react'
import type { KnownTransaction } from '@/lib/protocol/openid4vp/transaction-data'
import type { Transaction } from '@/lib/wallet/presentation/request-view'
import { Fact, Facts } from '../../kit/facts'
import { Section } from '../../kit/section'
import { formatAmount } from './format-amount'

function TransactionPanel({ content }: { content: KnownTransaction }): ReactNode {
  const t = useTranslations('wallet.consent.transaction')
  const locale = useLocale()
  const isPayment = 'amount' in content
  const details = isPayment
    ? [
        { label: t('payee'), value: content.payee },
        { label: t('reference'), value: content.reference },
      ]
    : content.details
  return (
    <div className="rounded-2xl border-2 border-accent bg-surface wrap-anywhere">
      <h3 className={`p-4 font-display leading-tight font-semibold ${isPayment ? 'text-[1.75rem]' : 'text-xl'}`}>
        <bdi>{isPayment ? t('pay', { amount: formatAmount(content, locale) }) : content.title}</bdi>
      </h3>
      {details.length > 0 && (
        <div className="border-t border-line">
          <Facts bare>
            {details.map(
              ({ label, value }, index) =>
                value && (
                  // biome-ignore lint/suspicious/noArrayIndexKey: labels may repeat, and the list never reorders
                  <Fact key={index} label={label}>
                    <bdi>{value}</bdi>
                  </Fact>
                ),
            )}
          </Facts>
        </div>
      )}
    </div>
  )
}

/** Every word that is signed, in full. */
export function Transactions({ title, transactions }: { title: string; transactions: Transaction[] }): ReactNode {
  if (transactions.length === 0) return null
  return (
    <Section title={title}>
      {transactions.map(({ content }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: two may be the same, and the list never reorders
        <TransactionPanel key={index} content={content} />
      ))}
    </Section>
  )
}
