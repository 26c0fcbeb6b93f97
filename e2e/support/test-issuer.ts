import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { createServer } from 'node:http'
import { dirname, join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { randomToken } from '@/lib/formats/bytes'
import { issueMdoc } from '@/lib/formats/mdoc/issue-mdoc'
import { issueSdJwt } from '@/lib/formats/sd-jwt/issue-sd-jwt'
import { signStatusListCwt, signStatusListJwt } from '@/lib/formats/status-list/sign-status-list'
import { createTestCa } from '@/lib/formats/testing/test-pki'
import { addSeconds, DAY } from '@/lib/formats/time'
import { PID_NAMESPACE } from './relying-party'

export const ISSUER = 'https://issuer.example'

export const STATUS_INDEX = { valid: 0, revoked: 1, suspended: 2, beyondTheList: 9999 }

export const daysFromNow = (days) => addSeconds(new Date(), days * DAY)

/** A file that goes when the server does. */
export function scratchFile(server, content) {
  const path = join(dirname(server.logFile), `file-${randomToken(8)}`)
  writeFileSync(path, content)
  return path
}

export const publishedAnchors = async (server, list) => (await fetch(`${server.url}/trust/${list}.pem`)).text()

/** A new CA, put on a list with the command. It resolves once the server has seen it. */
export async function trustNewCa(server, list) {
  const ca = await createTestCa(`Test CA ${randomToken(6)}`)
  const { code, stderr } = await server.cli('trust', 'add', list, scratchFile(server, ca.pem))
  if (code !== 0) throw new Error(`trust add failed: ${stderr}`)
  for (let tries = 0; tries < 100; tries++) {
    if ((await publishedAnchors(server, list)).includes(ca.pem)) return ca
    await sleep(100)
  }
  throw new Error('The server did not see the new CA.')
}

/** A PID of any content, which by default is valid today. */
export function issuePid(format, signer, { claims = { family_name: 'Mustermann', given_name: 'Erika' }, ...change }) {
  const content = { validFrom: daysFromNow(-1), validUntil: daysFromNow(20), ...change }
  return format === 'mso_mdoc'
    ? issueMdoc({ type: PID_NAMESPACE, namespaces: { [PID_NAMESPACE]: claims }, ...content }, signer)
    : issueSdJwt({ type: 'urn:eudi:pid:1', issuer: ISSUER, claims, ...content }, signer)
}

/** Serves a status list on loopback at each name in `signers`, and answers 503 at any other. */
export async function serveStatusLists(signers) {
  const http = createServer(async (request, response) => {
    const signer = signers[request.url.slice(1)]
    if (!signer) return response.writeHead(503).end()
    const content = {
      uri: origin + request.url,
      size: 16,
      entries: [STATUS_INDEX.revoked, STATUS_INDEX.suspended].map((idx) => ({ idx, value: idx })),
      issuedAt: new Date(),
      expiresAt: daysFromNow(1),
      ttl: 60,
    }
    const isCwt = request.headers.accept.includes('cwt')
    const token = await (isCwt ? signStatusListCwt : signStatusListJwt)(content, signer)
    return response.writeHead(200, { 'content-type': `application/statuslist+${isCwt ? 'cwt' : 'jwt'}` }).end(token)
  })
  await once(http.listen(0, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${http.address().port}`
  return {
    entry: (name, idx) => ({ uri: `${origin}/${name}`, idx }),
    close() {
      http.close()
      http.closeAllConnections()
    },
  }
}
