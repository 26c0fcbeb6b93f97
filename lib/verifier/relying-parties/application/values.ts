import { z } from 'zod'
import { isLoopback, isSafeUrl, parseUrl } from '@/lib/protocol/urls'

// The message of each check is a key of `developer.problems`.

/** No control characters, half characters, or marks that turn the direction of the text around it. */
export const PLAIN_LINE = /^[^\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069]*$/u

/** A text of nothing but invisible characters is as good as none. */
export const SHOWS = /[^\s\u2800\p{Default_Ignorable_Code_Point}]/u

/** Some scripts and emoji need joiners and variation selectors. Latin letters, digits and spaces never do. */
const HIDDEN = /(?!\p{Join_Control}|\p{Variation_Selector})\p{DI}|(?:^|[ -~\p{Script=Latin}])\p{DI}/u

const DNS_NAME = /^(?=.{1,253}$)([a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?\.)+[a-z][a-z0-9-]{0,61}[a-z0-9]$/

type Text = z.ZodType<string, string>

export const line = (max: number): z.ZodString =>
  z.string('required').trim().regex(SHOWS, 'required').max(max, 'too_long').regex(PLAIN_LINE, 'not_plain')

/** With a hidden character, a name would look like another party's and yet escape a reviewer's search for it. */
export const nameLine = (max: number): z.ZodString => line(max).refine((text) => !HIDDEN.test(text), 'not_plain')

/** `read` returns the value in its usual spelling, or nothing if it is no such value. */
const spelt = (problem: string, read: (text: string) => string | undefined): Text =>
  line(500).transform((text, context) => {
    const value = read(text)
    if (value === undefined) context.addIssue(problem)
    return value ?? z.NEVER
  })

export const orEmpty = (schema: Text): z.ZodType<string> =>
  z.preprocess((given) => (typeof given === 'string' && given.trim() === '' ? undefined : given), schema.default(''))

const readUrl = (text: string, isDemo: boolean) => (isSafeUrl(text, isDemo) ? new URL(text).href : undefined)

// `?` and `%` would let an address carry a mail's headers and body.
const readEmail = (text: string) => (z.email().safeParse(text).success && !/[?%]/.test(text) ? text : undefined)

function readPhone(text: string): string | undefined {
  const digits = text.replace(/[ ()./-]/g, '')
  return /^\+[1-9]\d{5,14}$/.test(digits) ? digits : undefined
}

export const webAddress = (isDemo: boolean): Text =>
  spelt(isDemo ? 'not_https_or_local' : 'not_https', (text) => readUrl(text, isDemo))

export const emailAddress: Text = spelt('not_email', readEmail)

export const phoneNumber: Text = spelt('not_phone', readPhone)

/** An address or a number may come without its scheme. */
export const contactUri = (isDemo: boolean): Text =>
  spelt('not_contact', (text) => {
    const email = readEmail(text.replace(/^mailto:/i, ''))
    const phone = readPhone(text.replace(/^tel:/i, ''))
    return (email && `mailto:${email}`) ?? (phone && `tel:${phone}`) ?? readUrl(text, isDemo)
  })

export const domainName = (isDemo: boolean): Text =>
  spelt('not_domain', (text) => {
    const url = /[/:@?#\\]/.test(text) ? undefined : parseUrl(`https://${text}`)
    if (!url) return undefined
    const isLocal = isDemo && isLoopback(url) && !url.hostname.endsWith('.localhost')
    return isLocal || DNS_NAME.test(url.hostname) ? url.hostname : undefined
  })
