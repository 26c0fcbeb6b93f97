import { randomToken } from '@/lib/formats/bytes'
import { HOUR } from '@/lib/formats/time'
import { PRE_AUTHORIZED_CODE } from '@/lib/protocol/openid4vci/credential-offer'
import { lookSchema } from '../cards/card'
import { logEntries, logFailure, newEntry } from '../log/log'
import type { AskPin } from '../pin/pin-prompt'
import { pinAccess } from '../provider/pin-access'
import type { Change } from '../vault/vault'
import type { Wallet } from '../wallet'
import { authorize } from './authorize'
import type { CatalogueItem } from './catalogue'
import { connectToIssuer } from './issuer-connection'
import { canResume, pendingIssuances, responseFor } from './pending-issuance'

/** How an issuance goes on. */
export type NextStep =
  /** The person identifies or confirms at the issuer, which sends the browser back. */
  | { next: 'browser'; authorizationUrl: string }
  /** The issuer wants a PID. `authorizationResponseIn` reads the address that presenting it leads to. */
  | { next: 'present'; link: string }
  /** Nothing more is needed before `finishIssuance`. */
  | { next: 'finish'; response: URLSearchParams }

export async function startIssuance(wallet: Wallet, item: CatalogueItem, askPin: AskPin): Promise<NextStep> {
  const { issuer, configurationIds, isPid, preAuthorized, replacesCardId } = item
  const entry = newEntry(wallet, { type: 'issuance', card: item.name, party: { id: issuer, name: item.issuerName } })
  try {
    const connection = await connectToIssuer(wallet, issuer, pinAccess(wallet, askPin), {
      server: item.authorizationServer,
      grant: preAuthorized ? PRE_AUTHORIZED_CODE : 'authorization_code',
    })
    const pending = {
      id: entry.id,
      startedAt: wallet.now().getTime(),
      issuer,
      server: connection.server.issuer,
      configurationIds,
      look: lookSchema.parse(item),
      isPid,
      state: randomToken(),
      codeVerifier: randomToken(),
      preAuthorized,
      replacesCardId,
    }
    const step: NextStep = preAuthorized
      ? { next: 'finish', response: responseFor(pending) }
      : await authorize(connection, pending, item.issuerState)
    await wallet.vault.write(...(await forgetAbandoned(wallet)), pendingIssuances.put(pending), logEntries.put(entry))
    return step
  } catch (error) {
    throw await logFailure(wallet, entry, error)
  }
}

/** The parameters of an address that leads to this wallet's own callback, so that it need not leave the page and lock. */
export function authorizationResponseIn(
  { settings }: Wallet,
  redirectUri: string | undefined,
): URLSearchParams | undefined {
  return redirectUri?.startsWith(`${settings.redirectUri}?`) ? new URL(redirectUri).searchParams : undefined
}

async function forgetAbandoned(wallet: Wallet): Promise<Change[]> {
  const before = wallet.now().getTime() - HOUR * 1000
  const abandoned = (await pendingIssuances.list(wallet.vault)).filter(
    (pending) => pending.startedAt < before && !canResume(pending),
  )
  return abandoned.map(({ id }) => pendingIssuances.delete(id))
}
