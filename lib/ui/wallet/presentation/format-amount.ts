/** From the text, so that no digit is rounded away, and with the currency's code, since "$" has many meanings. */
export const formatAmount = ({ amount, currency }: { amount: string; currency: string }, locale: string): string =>
  new Intl.NumberFormat(locale, {
    style: 'currency',
    currency,
    currencyDisplay: 'code',
    maximumFractionDigits: 4,
  }).format(amount as `${number}`)
