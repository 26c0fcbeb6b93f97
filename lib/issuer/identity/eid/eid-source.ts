import { z } from 'zod'
import { sha256Base64Url } from '@/lib/formats/bytes'
import { withParameters } from '@/lib/protocol/urls'
import { endpointUrl } from '../../endpoints'
import type { RemoteSource } from '../identity-source'
import { EidError } from './eid-error'
import { fetchResult } from './fetch-result'
import { probeServer } from './probe-server'
import { readCard } from './read-card'
import { eidSettings } from './settings'

const stateSchema = z.object({
  version: z.literal(1),
  /** Set once an eID client has fetched a TC Token, whose refresh address holds the secret. */
  session: z.object({ id: z.string(), secretDigest: z.string() }).optional(),
})

/** The German eID card, read by the person's eID client and an eID-Server. */
export const eidSource: RemoteSource<z.infer<typeof stateSchema>> = {
  kind: 'remote',
  name: 'eid',
  wording: 'eid',
  stateSchema,

  checkSettings() {
    eidSettings()
  },

  probe: () => probeServer(eidSettings()),

  begin: async (token) => ({ location: withParameters(endpointUrl('eid'), { state: token }), state: { version: 1 } }),

  async finish(parameters, { session }, now) {
    const secret = parameters.get('secret')
    if (!secret) return { failure: 'unavailable', detail: 'The eID client came back to the error address.' }
    if (sha256Base64Url(secret) !== session?.secretDigest) {
      return { failure: 'invalid', detail: 'The refresh address is not that of the latest TC Token.' }
    }

    // Anyone can write these two. They can save a wait and choose the words of a failure, and decide nothing else.
    const wait = parameters.get('ResultMajor') !== 'error'
    const cancelled = parameters.get('ResultMinor')?.endsWith('cancellationByUser')
    try {
      return readCard(await fetchResult(eidSettings(), session.id, { wait }), now)
    } catch (error) {
      if (!(error instanceof EidError)) throw error
      return { failure: cancelled && error.failure !== 'invalid' ? 'cancelled' : error.failure, detail: error.message }
    }
  },
}
