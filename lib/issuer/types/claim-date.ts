export const DATE = /^\d{4}-(0\d|1[0-2])-([0-2]\d|3[01])$/

/** `00` is an unknown month or day, as in a PID. */
export const isDate = (text: string): boolean =>
  DATE.test(text) && (text.includes('-00') || new Date(text).toISOString().startsWith(text))
