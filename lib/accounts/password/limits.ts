import { HOUR, MINUTE } from '@/lib/formats/time'
import type { Limit } from '@/lib/platform/throttle'

/** Wrong passwords for one address from one network, or from one browser that has signed in before. */
export const GUESSES_FROM_ONE_PLACE: Limit = { name: 'password', attempts: 5, seconds: 15 * MINUTE }

/** Wrong passwords for one address from all unknown browsers together. A reset link is not subject to it. */
export const GUESSES_FROM_ANYWHERE: Limit = { name: 'password, anywhere', attempts: 50, seconds: HOUR }

/** Requests that cost a password hash, from one network. */
export const COSTLY_REQUESTS: Limit = { name: 'costly requests', attempts: 100, seconds: 15 * MINUTE }

/** Far above the limit for one network, or a stranger could keep someone from ever signing up. */
export const SIGN_UP_MAILS_FROM_ANYWHERE: Limit = { name: 'sign-up mails, anywhere', attempts: 50, seconds: HOUR }

/** Counted apart, so that sign-ups cannot use up the resets. While resets are used up, their links still work. */
export const SIGN_UP_MAILS: Limit = { name: 'sign-up mails', attempts: 5, seconds: HOUR }
export const RESET_MAILS: Limit = { name: 'reset mails', attempts: 5, seconds: HOUR }
