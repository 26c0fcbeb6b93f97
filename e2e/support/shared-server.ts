import { inject } from 'vitest'
import { accessTo, type ServerAccess } from './installation'

export type SharedServer = ServerAccess

/** The server that all HTTP test files share. Its status lists may be cached for one second. */
export function sharedServer(): SharedServer {
  return accessTo(inject('sharedServer'))
}
