import { createSocket } from 'node:dgram'
import { once } from 'node:events'
import { createServer } from 'node:http'

const NXDOMAIN = 3
const SERVFAIL = 2

function txtRecord(pieces: string[]): Buffer {
  const data = Buffer.concat(pieces.flatMap((piece) => [Buffer.of(piece.length), Buffer.from(piece)]))
  // The question's name by a pointer, TXT, IN, no time to live, and the length.
  return Buffer.concat([Buffer.of(0xc0, 12, 0, 16, 0, 1, 0, 0, 0, 0, data.length >> 8, data.length & 0xff), data])
}

/** A DNS server on loopback (RFC 1035) that answers from `records`: by name, the pieces of each TXT record. */
export async function startDnsServer() {
  const records = new Map<string, string[][] | 'fail'>()
  const socket = createSocket('udp4', (query, { port, address }) => {
    const labels = []
    let end = 12
    for (; query[end]; end += query[end] + 1) labels.push(query.toString('latin1', end + 1, end + 1 + query[end]))
    const found = records.get(labels.join('.').toLowerCase())
    const answers = Array.isArray(found) ? found.map(txtRecord) : []
    const code = found === 'fail' ? SERVFAIL : found ? 0 : NXDOMAIN
    const header = Buffer.of(query[0], query[1], 0x85, 0x80 | code, 0, 1, 0, answers.length, 0, 0, 0, 0)
    socket.send(Buffer.concat([header, query.subarray(12, end + 5), ...answers]), port, address)
  })
  await once(socket.bind(0, '127.0.0.1'), 'listening')
  return { address: `127.0.0.1:${socket.address().port}`, records, stop: () => void socket.close() }
}

/** A web server on loopback that answers from `files`, by path. */
export async function startSite() {
  const files = new Map<string, { status?: number; headers?: Record<string, string>; body?: string }>()
  const server = createServer((request, response) => {
    const { status = 200, headers, body } = files.get(request.url) ?? { status: 404 }
    response.writeHead(status, headers).end(body)
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return { url: `http://127.0.0.1:${server.address().port}`, files, stop: () => void server.close() }
}

export const PROOF_PATH = '/.well-known/tessera-verification.txt'
