export const PIN_TRIES = 3
