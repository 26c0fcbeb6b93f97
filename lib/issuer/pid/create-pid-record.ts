import { randomUUID } from 'node:crypto'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { addSeconds, startOfDay } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import type { Transaction } from '@/lib/platform/database/client'
import { keyedDigest } from '@/lib/platform/keys/keyed-digest'
import type { Client } from '../authenticate-client'
import type { Identity } from '../identity/identity'
import { PERSON_KEY } from '../keys'
import { changeRecords } from '../lifecycle/change-record'
import { recordAttestations } from '../records'
import { type Entitlement, earnsSeedCredential, type TokenRequest, toDay } from '../token/grant'
import { PID_TYPE_ID } from '../types/credential-type'
import { COPY_LIFETIME, SEED_LIFETIME } from './pid-policy'

type Identified = { personDigest: string; source: string; identifiedAt: string; identity: Identity }

/** A wallet keeps its status entry at one issuer, or failing that its key. Nothing else tells two wallets apart. */
const walletDigestOf = ({ status, key }: Client): Promise<string> =>
  keyedDigest(PERSON_KEY, `wallet ${status ? `${status.reference.uri} ${status.reference.idx}` : thumbprint(key)}`)

export async function createPidRecord(
  tx: Transaction<'issuer'>,
  { personDigest, source, identifiedAt, identity }: Identified,
  request: TokenRequest & { client: Client },
): Promise<Entitlement> {
  const { client, dpopKeyStatus, now } = request
  const expiresAt = addSeconds(startOfDay(now), earnsSeedCredential(request) ? SEED_LIFETIME : COPY_LIFETIME)
  const holder = { type: PID_TYPE_ID, personDigest, clientId: client.clientId }
  const walletDigest = await walletDigestOf(client)

  if (config().pidPerPerson === 'one') {
    // Of two wallets that identify at the same moment, the second must see the first.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(hashtextextended(${personDigest}, 0))`
    await changeRecords(
      tx,
      { ...holder, walletDigest: { not: walletDigest } },
      { event: 'revoke', cause: 'new_wallet' },
      now,
    )
  }

  const id = randomUUID()
  await tx.issuerRecord.createMany({
    data: { ...holder, id, walletDigest, identitySource: source, createdAt: identifiedAt, expiresAt },
  })
  await recordAttestations(tx, id, [client.status, dpopKeyStatus], now)
  return { recordId: id, endsAt: expiresAt.toISOString(), content: { identity, issuedOn: toDay(now) } }
}
