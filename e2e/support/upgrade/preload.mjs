import { redirectOrigin, shiftClock } from './displace.mjs'

shiftClock(Number(process.env.CLOCK_OFFSET_MS))
redirectOrigin(process.env.PORT)
