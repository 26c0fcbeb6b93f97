import { withParameters } from '@/lib/protocol/urls'
import { findVisit } from '../../authorization/visit'
import { browserSecretOf } from '../../authorization/visit-cookie'
import { endpointUrl } from '../../endpoints'
import { eidSource } from './eid-source'

export type ClientStep = {
  device: 'computer' | 'phone'
  /** Each starts the eID client. */
  links: Record<'computer' | 'phone', string>
  cancelAction: string
}

/** What the page that starts the eID client shows, or where to go instead. */
export async function clientStep(token: string, headers: Headers): Promise<ClientStep | { leaveFor: string }> {
  const visit = await findVisit(token, eidSource.stateSchema, new Date())
  if (!visit) return { leaveFor: endpointUrl('authorize') }
  // The return would be refused here, and it is better to hear that before the card is read.
  if (!browserSecretOf({ headers }, token)) {
    return { leaveFor: withParameters(endpointUrl('authorize'), { error: 'other_browser' }) }
  }

  // TR-03124: on a computer the eID client listens on a fixed port, and on a phone it owns a scheme.
  const tcTokenUrl = withParameters(endpointUrl('eid/tc-token'), { state: token })
  const address = `127.0.0.1:24727/eID-Client?tcTokenURL=${encodeURIComponent(tcTokenUrl)}`
  return {
    device: /Android|iPhone|iPad/.test(headers.get('user-agent') ?? '') ? 'phone' : 'computer',
    links: { computer: `http://${address}`, phone: `eid://${address}` },
    cancelAction: withParameters(endpointUrl('cancel'), visit.authorization.query),
  }
}
