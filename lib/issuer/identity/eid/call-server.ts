import type { IncomingMessage } from 'node:http'
import { request } from 'node:https'
import { Readable } from 'node:stream'
import { readLimited } from '@/lib/protocol/read-limited'
import { invalidAnswer, serverFault } from './eid-error'
import type { EidSettings } from './settings'
import { signMessage } from './sign-message'
import { verifyMessage } from './verify-message'
import { element, find, NS, parseXml, textAt } from './xml'

type Operation = 'useID' | 'getResult'

const MAX_BYTES = 64 * 1024
const OK = 'http://www.bsi.bund.de/ecard/api/1.1/resultmajor#ok'

/** One operation of the eID-Interface. Returns the signed response element. */
export async function callServer(settings: EidSettings, operation: Operation, content: string[]): Promise<Element> {
  const payload = element(`eid:${operation}Request`, content, `xmlns:eid="${NS.eid}"`)
  const { status, xml } = await post(settings, operation, signMessage(payload, settings.signing, new Date()))
  if (status !== 200) throw serverFault(`${operation} was answered with status ${status}${faultIn(xml)}.`)

  const response = find(verifyMessage(xml, settings.serverSigners, new Date()), `${operation}Response`)
  if (response?.namespaceURI !== NS.eid) throw invalidAnswer(`The answer is no ${operation}Response.`)
  return response
}

/** Undefined for success; otherwise the result code's last word, such as `noResultYet`. */
export function errorIn(response: Element): string | undefined {
  if (textAt(response, 'Result', 'ResultMajor') === OK) return undefined
  return /#(\w{1,60})$/.exec(textAt(response, 'Result', 'ResultMinor') ?? '')?.[1] ?? 'unknownError'
}

/** A fault is not signed, so it serves the log only. */
function faultIn(xml: string): string {
  try {
    const reason = textAt(parseXml(xml), 'Body', 'Fault', 'faultstring')
    return reason ? ` (${reason.slice(0, 200)})` : ''
  } catch {
    return ''
  }
}

// The operator chose this address, and it may well be a private one.
async function post(
  { url, tls, timeoutSeconds }: EidSettings,
  operation: Operation,
  message: string,
): Promise<{ status?: number; xml: string }> {
  const signal = AbortSignal.timeout(timeoutSeconds * 1000)
  const headers = { 'content-type': 'text/xml; charset=utf-8', soapaction: `"${NS.eid}${operation}"` }
  let answer: IncomingMessage | undefined
  let bytes: Uint8Array | undefined
  try {
    answer = await new Promise<IncomingMessage>((resolve, reject) => {
      request(url, { ...tls, rejectUnauthorized: true, method: 'POST', headers, agent: false, signal }, resolve)
        .on('error', reject)
        .on('close', () => reject(new Error('closed')))
        .end(message)
    })
    bytes = await readLimited(Readable.toWeb(answer) as ReadableStream<Uint8Array>, MAX_BYTES)
  } catch (error) {
    if (signal.aborted) throw serverFault(`${operation} got no answer in time.`)
    throw serverFault(`The connection for ${operation} failed (${(error as NodeJS.ErrnoException).code ?? 'closed'}).`)
  } finally {
    answer?.destroy()
  }
  if (!bytes) throw serverFault(`The answer exceeds ${MAX_BYTES} bytes.`)
  return { status: answer.statusCode, xml: new TextDecoder().decode(bytes) }
}
