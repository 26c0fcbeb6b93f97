import type { EidSession } from './open-session'
import { element } from './xml'

/** TR-03124's TC Token: where the eID client connects with which key, and where it sends the browser afterwards. */
export const tcToken = (session: EidSession, refreshAddress: string, errorAddress: string): string =>
  element('TCTokenType', [
    element('ServerAddress', session.serverAddress),
    element('SessionIdentifier', session.pskId),
    element('RefreshAddress', refreshAddress),
    element('CommunicationErrorAddress', errorAddress),
    element('Binding', 'urn:liberty:paos:2006-08'),
    element('PathSecurity-Protocol', 'urn:ietf:rfc:4279'),
    element('PathSecurity-Parameters', [element('PSK', session.pskKey)]),
  ])

/** With no session to offer, the token only tells the eID client where to send the browser. */
export const errorToken = (errorAddress: string): string =>
  element('TCTokenType', [
    element('ServerAddress'),
    element('SessionIdentifier'),
    element('RefreshAddress'),
    element('CommunicationErrorAddress', errorAddress),
    element('Binding'),
  ])
