import { randomBytes } from 'node:crypto'
import { callServer, errorIn } from './call-server'
import { EidError } from './eid-error'
import type { EidSettings } from './settings'
import { element } from './xml'

/** Asks for a session that does not exist. That tries TLS and the signatures of both sides, and opens nothing. */
export async function probeServer(settings: EidSettings): Promise<string | undefined> {
  try {
    const response = await callServer(settings, 'getResult', [
      element('eid:Session', [element('eid:ID', randomBytes(32).toString('hex').toUpperCase())]),
      element('eid:RequestCounter', '1'),
    ])
    const error = errorIn(response)
    return error === 'invalidSession' ? undefined : `getResult of an unknown session gave ${error ?? 'a result'}.`
  } catch (error) {
    if (error instanceof EidError) return error.message
    throw error
  }
}
