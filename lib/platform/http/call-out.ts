import { type IncomingHttpHeaders, type IncomingMessage, request as plainRequest } from 'node:http'
import { request as tlsRequest } from 'node:https'
import { Readable } from 'node:stream'
import type { Bytes } from '@/lib/formats/bytes'
import { readLimited } from '@/lib/protocol/read-limited'
import { isSafeUrl } from '@/lib/protocol/urls'
import { config } from '../config'
import { lookUpPublic, namesPrivateHost, PRIVATE_ADDRESS } from './public-address'

// Calls to an address that a user chose. Redirects are not followed, and production reaches public hosts only.

export type Call = {
  method?: 'GET' | 'POST'
  headers?: Record<string, string>
  body?: string
  /** With 0 the answer's body is not read. */
  maxBytes?: number
  timeoutSeconds?: number
  /** For what is public and signed, such as a CRL. */
  allowPlainHttp?: boolean
  /** Lets TESSERA_INTERNAL_ORIGINS apply. Never where a stranger chooses the address or gets to read the answer. */
  mayBeInternal?: boolean
}

/** `failure` is a sentence for the user who chose the address. */
export type CallResult = { status: number; text: string } | { failure: string }

export type RawResult = { status: number; headers: IncomingHttpHeaders; bytes: Bytes } | { failure: string }

const FAILURES: Record<string, string> = {
  [PRIVATE_ADDRESS]: 'The name leads to a private address.',
  ECONNREFUSED: 'The connection was refused.',
  ECONNRESET: 'The connection broke off.',
  ENOTFOUND: 'The name is not in the DNS.',
}

const mayBePrivate = ({ origin }: URL, mayBeInternal = false): boolean =>
  config().mode === 'demo' || (mayBeInternal && config().internalOrigins.includes(origin))

/** Why this installation would not call a URL, as the end of a sentence about it. */
export function whyNotCallable(url: string, { allowPlainHttp, mayBeInternal }: Call = {}): string | undefined {
  const isDemo = config().mode === 'demo'
  if (!isSafeUrl(allowPlainHttp ? url.replace(/^http:/i, 'https:') : url, isDemo)) {
    return `must be an https URL without a password${isDemo ? ', or http on loopback' : ''}`
  }
  const target = new URL(url)
  return !mayBePrivate(target, mayBeInternal) && namesPrivateHost(target)
    ? 'must not name a private address'
    : undefined
}

export async function callOut(url: string, call: Call = {}): Promise<CallResult> {
  const result = await callOutRaw(url, call)
  return 'failure' in result ? result : { status: result.status, text: new TextDecoder().decode(result.bytes) }
}

export async function callOutRaw(url: string, call: Call = {}): Promise<RawResult> {
  const objection = whyNotCallable(url, call)
  if (objection) return { failure: `The address ${objection}.` }

  const { maxBytes = 64 * 1024, timeoutSeconds = 10 } = call
  const signal = AbortSignal.timeout(Math.max(0, Math.ceil(timeoutSeconds * 1000)))
  let answer: IncomingMessage | undefined
  try {
    answer = await send(new URL(url), call, signal)
    const head = { status: answer.statusCode ?? 0, headers: answer.headers }
    if (maxBytes === 0) return { ...head, bytes: new Uint8Array() }
    const bytes = await readLimited(Readable.toWeb(answer) as ReadableStream<Uint8Array>, maxBytes)
    return bytes ? { ...head, bytes } : { failure: `The answer exceeds ${maxBytes} bytes.` }
  } catch (error) {
    if (signal.aborted) return { failure: 'No answer came in time.' }
    const { code = 'unknown' } = error as NodeJS.ErrnoException
    return { failure: FAILURES[code] ?? `The connection failed (${code}).` }
  } finally {
    answer?.destroy()
  }
}

function send(url: URL, call: Call, signal: AbortSignal): Promise<IncomingMessage> {
  const { method = 'GET', headers, body, mayBeInternal } = call
  const options = {
    method,
    headers: { 'user-agent': 'Tessera', ...headers },
    // A pooled connection would skip the look-up.
    agent: false,
    lookup: mayBePrivate(url, mayBeInternal) ? undefined : lookUpPublic,
    signal,
  }
  return new Promise((resolve, reject) => {
    const request = url.protocol === 'https:' ? tlsRequest : plainRequest
    request(url, options, resolve)
      // Without this listener Node closes such a connection in silence, and the call would never end.
      .on('upgrade', (answer, socket) => {
        socket.destroy()
        resolve(answer)
      })
      .on('error', reject)
      .end(body)
  })
}
