// Does what TR-03124 has an eID client do with its link. The link itself is only read: nothing calls its port.
import type { EidServer, Outcome } from './eid-server'
import { childrenOf, demand, parse } from './soap'

export async function fetchTcToken(link: string): Promise<Record<string, string>> {
  demand(/^(http|eid):\/\/127\.0\.0\.1:24727\/eID-Client\?/.test(link), 'the address of an eID client')
  const answer = await fetch(new URL(link).searchParams.get('tcTokenURL') ?? '', { redirect: 'error' })
  demand(answer.ok && answer.headers.get('content-type')?.startsWith('text/xml'), 'a TC Token in XML')
  const token = parse(await answer.text())
  demand(token.localName === 'TCTokenType' && !token.namespaceURI, 'a TCTokenType')
  return Object.fromEntries(childrenOf(token).map((node) => [node.localName, node.textContent ?? '']))
}

/** Returns where the eID client sends the browser. */
export async function runEidClient(link: string, server: EidServer, outcome?: Outcome | 'cancel'): Promise<string> {
  const token = await fetchTcToken(link)
  const withResult = (address: string, error?: string) =>
    `${address}${address.includes('?') ? '&' : '?'}ResultMajor=${error ? `error&ResultMinor=${error}` : 'ok'}`
  if (!token.ServerAddress) return withResult(token.CommunicationErrorAddress, 'communicationError')

  demand(token.Binding === 'urn:liberty:paos:2006-08', 'PAOS')
  demand(token['PathSecurity-Protocol'] === 'urn:ietf:rfc:4279', 'TLS with a pre-shared key')
  if (outcome === 'cancel') return withResult(token.RefreshAddress, 'cancellationByUser')

  const { ServerAddress: serverAddress, SessionIdentifier: pskId, 'PathSecurity-Parameters': pskKey } = token
  server.presentCard({ serverAddress, pskId, pskKey }, outcome)
  return withResult(token.RefreshAddress, outcome?.error && 'serverError')
}
