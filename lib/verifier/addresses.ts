import { verifierAddress } from '@/lib/platform/identifiers'

export const exchangeUri = (exchangeId: string, part: 'request' | 'response'): string =>
  `${verifierAddress()}/exchanges/${exchangeId}/${part}`

export const hostedUrl = (pageId: string): string => `${verifierAddress()}/hosted/${pageId}`

/** The shape of an exchange's or a hosted page's id: 128 random bits. */
export const isSecretId = (text: string): boolean => /^[\w-]{22}$/.test(text)
