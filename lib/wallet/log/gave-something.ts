import type { LogEntry } from './log'

export const REQUESTS: LogEntry['type'][] = ['presentation', 'pseudonym_registration', 'pseudonym_sign_in']

/** The log names what was given from the moment it is sent, even if the answer is then refused or lost. */
export const gaveSomething = ({ type, presented, pseudonym }: LogEntry): boolean =>
  REQUESTS.includes(type) && (presented.length > 0 || pseudonym !== undefined)
