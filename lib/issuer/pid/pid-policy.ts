import { DAY } from '@/lib/formats/time'

export const BATCH_SIZE = 10

/** A wallet should refill when it has this many unused copies. */
export const REFILL_THRESHOLD = 2

export const COPY_LIFETIME = 30 * DAY

/** After this the person identifies again. */
export const SEED_LIFETIME = 365 * DAY
