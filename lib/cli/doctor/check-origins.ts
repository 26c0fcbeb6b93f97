import { z } from 'zod'
import { config, type Role } from '@/lib/platform/config'
import {
  issuerIdentifier,
  portalAddress,
  trustAddress,
  verifierAddress,
  walletAddress,
} from '@/lib/platform/identifiers'
import { REQUEST_ID_HEADER } from '@/lib/platform/request-context'
import { wellKnownUrl } from '@/lib/protocol/urls'
import { type Finding, failed, ok } from './finding'

const TIMEOUT_MS = 10_000

/** Something public that only this role serves, so that a proxy's rule for the role is tried too. */
const ADDRESSES: Record<Role, () => string> = {
  wallet: walletAddress,
  provider: () => `${portalAddress()}/sign-in`,
  issuer: () => wellKnownUrl(issuerIdentifier(), 'oauth-authorization-server'),
  verifier: () => `${verifierAddress()}/quick-start`,
  registry: trustAddress,
}

const PROXY = "Have the proxy pass this address to a node with the role, and pass the node's headers back."

export const checkOrigins = (): Promise<Finding[]> => Promise.all(config().roles.map(checkRole))

async function checkRole(role: Role): Promise<Finding> {
  const url = ADDRESSES[role]()
  try {
    const response = await fetch(url, { redirect: 'manual', signal: AbortSignal.timeout(TIMEOUT_MS) })
    if (response.status !== 200) return failed(`${url} answers ${response.status}.`, PROXY)
    if (!response.headers.has(REQUEST_ID_HEADER)) return failed(`${url} answers, but not as Tessera does.`, PROXY)
    if (role === 'issuer' && !(await namesThisIssuer(response))) {
      return failed(`${url} names another issuer.`, 'Give every node the same TESSERA_URL and TESSERA_ISSUER_URL.')
    }
    return ok(`${url} serves the ${role}.`)
  } catch (error) {
    const { name, cause } = error as Error & { cause?: NodeJS.ErrnoException }
    const reason = cause?.code ?? name
    const advice = /CERT|SSL|TLS|SIGNATURE/.test(reason)
      ? 'Give the proxy a valid certificate for this name, with its chain. NODE_EXTRA_CA_CERTS adds a private CA.'
      : 'Start the server and its proxy, and check the name in the DNS.'
    return failed(`${url} cannot be reached (${reason}).`, advice)
  }
}

async function namesThisIssuer(response: Response): Promise<boolean> {
  const metadata: unknown = await response.json().catch(() => undefined)
  return z.object({ issuer: z.literal(issuerIdentifier()) }).safeParse(metadata).success
}
