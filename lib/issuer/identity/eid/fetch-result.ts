import { setTimeout as sleep } from 'node:timers/promises'
import { callServer, errorIn } from './call-server'
import { EidError } from './eid-error'
import type { EidSettings } from './settings'
import { element } from './xml'

/** Milliseconds before each further request. The eID client can be back a moment before its server is done. */
const PAUSES = [200, 600, 1200]

const FAILURES = new Map<string, EidError['failure']>([
  ['noResultYet', 'refused'],
  ['invalidSession', 'refused'],
  ['cancellationByUser', 'cancelled'],
  ['invalidDocument', 'refused'],
  ['deniedDocument', 'too_weak'],
])

/** `getResult` of TR-03130. Call it once for a session: each request must count one higher than the last. */
export async function fetchResult(settings: EidSettings, sessionId: string, { wait = true } = {}): Promise<Element> {
  for (let counter = 1; ; counter++) {
    const response = await callServer(settings, 'getResult', [
      element('eid:Session', [element('eid:ID', sessionId)]),
      element('eid:RequestCounter', String(counter)),
    ])
    const error = errorIn(response)
    if (!error) return response

    const pause = wait && error === 'noResultYet' && PAUSES[counter - 1]
    if (!pause) throw new EidError(FAILURES.get(error) ?? 'unavailable', `getResult was refused: ${error}.`)
    await sleep(pause)
  }
}
