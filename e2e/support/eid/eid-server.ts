// A stand-in for an eID-Server: real mutual TLS and signatures at the eID-Interface, and no card protocol behind it.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { rmSync, writeFileSync } from 'node:fs'
import type { IncomingMessage } from 'node:http'
import { createServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { temporaryFolder } from '../installation'
import { newParty } from './certificates'
import { EID, type Reading, readRequest, response, resultOf } from './messages'
import { CA_NAME, demand, openEnvelope, type Signing, signEnvelope } from './soap'

/** `error` is a result code in place of data. The result is ready only after `delay` requests for it. */
export type Outcome = Reading & { error?: string; delay?: number }

/** How an answer goes wrong. `payload` edits it before it is signed, and `message` afterwards. */
export type Fault = Partial<Signing> & {
  payload?(xml: string): string
  message?(xml: string): string
  status?: number
  silent?: boolean
}

type UseId = { UseOperations: Record<string, string>; LevelOfAssuranceRequest?: string }
type GetResult = { Session: { ID: string }; RequestCounter: string }
type Session = { id: string; psk: { ID: string; Key: string }; asked: UseId; counter: number; outcome?: Outcome }

export type EidServer = Awaited<ReturnType<typeof startEidServer>>

const randomHex = (): string => randomBytes(32).toString('hex').toUpperCase()

export async function startEidServer() {
  const ca = newParty(CA_NAME)
  const parties = {
    ca,
    serverTls: newParty('eID-Server', { issuer: ca, address: '127.0.0.1' }),
    serverSigning: newParty('eID-Server signing', { issuer: ca, rsa: 2048 }),
    tls: newParty('eService', { issuer: ca }),
    signing: newParty('eService signing', { issuer: ca, rsa: 2048 }),
  }
  const sessions = new Map<string, Session>()
  const exchanges: { request: string; answer: string; brokenRule?: string }[] = []
  const faults: Fault[] = []

  function openSession(asked: UseId): string {
    const session = { id: randomHex(), psk: { ID: randomHex(), Key: randomHex() }, asked, counter: 0 }
    sessions.set(session.id, session)
    return response('useID', { Session: { ID: session.id }, eCardServerAddress: `${origin}/paos`, PSK: session.psk })
  }

  function getResult({ Session: { ID }, RequestCounter }: GetResult): string {
    const refuse = (code: string) => response('getResult', {}, code)
    const session = sessions.get(ID)
    if (!session) return refuse('getResult#invalidSession')
    if (Number(RequestCounter) !== session.counter + 1) return refuse('getResult#invalidCounter')
    const { outcome, asked } = session
    if (++session.counter <= (outcome?.delay ?? 0) || !outcome) return refuse('getResult#noResultYet')

    sessions.delete(ID)
    if (outcome.error) return refuse(outcome.error)
    const reading = asked.LevelOfAssuranceRequest ? outcome : { ...outcome, level: '' }
    const isAsked = (name: string) => ['REQUIRED', 'ALLOWED'].includes(asked.UseOperations[name])
    return response('getResult', resultOf(reading, isAsked))
  }

  function answerTo({ method, headers }: IncomingMessage, xml: string): { payload: string; brokenRule?: string } {
    const operation = headers.soapaction === `"${EID}useID"` ? 'useID' : 'getResult'
    let code = 'common#internalError'
    try {
      demand(method === 'POST' && /^text\/xml; ?charset=utf-8$/i.test(headers['content-type'] ?? ''), 'SOAP 1.1')
      const request = openEnvelope(xml, parties.signing)
      demand(headers.soapaction === `"${EID}${request.localName.replace(/Request$/, '')}"`, 'the right SOAPAction')
      code = 'common#schemaViolation'
      const content = readRequest(request)
      return { payload: operation === 'useID' ? openSession(content as UseId) : getResult(content as GetResult) }
    } catch (error) {
      // The schema wants a session even in a refusal.
      const none = '00'.repeat(16)
      const filler = operation === 'useID' ? { Session: { ID: none }, PSK: { ID: none, Key: none } } : {}
      return { payload: response(operation, filler, code), brokenRule: (error as Error).message }
    }
  }

  const { cert, key } = parties.serverTls
  const server = createServer({ cert, key, ca: ca.cert, requestCert: true }, async (http, out) => {
    const request = await text(http)
    const { payload, brokenRule } = answerTo(http, request)
    const fault = faults.shift() ?? {}
    const signed = signEnvelope(fault.payload?.(payload) ?? payload, { signer: parties.serverSigning, ...fault })
    const answer = fault.message?.(signed) ?? signed
    exchanges.push({ request, answer, brokenRule })
    if (!fault.silent) out.writeHead(fault.status ?? 200, { 'content-type': 'text/xml;charset=utf-8' }).end(answer)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const origin = `https://127.0.0.1:${(server.address() as AddressInfo).port}`

  const folder = temporaryFolder()
  function file(content: string | Uint8Array): string {
    const path = join(folder, randomHex())
    writeFileSync(path, content, { mode: 0o600 })
    return path
  }

  return {
    parties,
    exchanges,
    sessions,
    /** Writes a file that lasts as long as the server. */
    file,
    env: {
      TESSERA_IDENTITY_SOURCE: 'eid',
      TESSERA_EID_SERVER_URL: `${origin}/eID`,
      TESSERA_EID_SERVER_CA: file(ca.cert),
      TESSERA_EID_SERVER_SIGNING_CERT: file(parties.serverSigning.cert),
      TESSERA_EID_TLS_CERT: file(parties.tls.cert),
      TESSERA_EID_TLS_KEY: file(parties.tls.key),
      TESSERA_EID_SIGNING_CERT: file(parties.signing.cert),
      TESSERA_EID_SIGNING_KEY: file(parties.signing.key),
    },
    spoilNextAnswer: (fault: Fault) => faults.push(fault),

    /** In place of an eID client's connection, for which it needs the address and the pre-shared key. */
    presentCard(channel: { serverAddress: string; pskId: string; pskKey: string }, outcome: Outcome = {}): void {
      const session = [...sessions.values()].find(({ psk }) => psk.ID === channel.pskId && psk.Key === channel.pskKey)
      demand(session && channel.serverAddress === `${origin}/paos`, 'the address and key of a session')
      session.outcome = outcome
    },

    async close(): Promise<void> {
      server.closeAllConnections()
      await once(server.close(), 'close')
      rmSync(folder, { recursive: true, force: true })
    },
  }
}
