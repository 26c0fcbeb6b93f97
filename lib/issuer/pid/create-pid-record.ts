import { randomUUID } from 'node:crypto'
import { thumbprint } from '@/lib/formats/jose/jwk'
import { addSeconds, startOfDay } from '@/lib/formats/time'
import { config } from '@/lib/platform/config'
import type { Transaction } from '@/lib/platform/database/client'
import { type Digests, keyedDigests } from '@/lib/platform/keys/keyed-digest'
import type { Client } from '../authenticate-client'
import type { Identity } from '../identity/identity'
import { PERSON_KEY } from '../keys'
import { changeRecords } from '../lifecycle/change-record'
import { lockPerson, pidHolderDigests, uniteRecords } from '../person-digest'
import { recordAttestations } from '../records'
import { type Entitlement, earnsSeedCredential, type TokenRequest, toDay } from '../token/grant'
import { PID_TYPE_ID } from '../types/credential-type'
import { COPY_LIFETIME, SEED_LIFETIME } from './pid-policy'

type Identified = { subjectId: string; source: string; identifiedAt: string; identity: Identity }

/** A wallet keeps its status entry at one issuer, or failing that its key. Nothing else tells two wallets apart. */
const walletDigestsOf = ({ status, key }: Client): Promise<Digests> =>
  keyedDigests(PERSON_KEY, `wallet ${status ? `${status.reference.uri} ${status.reference.idx}` : thumbprint(key)}`)

export async function createPidRecord(
  tx: Transaction<'issuer'>,
  { subjectId, source, identifiedAt, identity }: Identified,
  request: TokenRequest & { client: Client },
): Promise<Entitlement> {
  const { client, dpopKeyStatus, now } = request
  const expiresAt = addSeconds(startOfDay(now), earnsSeedCredential(request) ? SEED_LIFETIME : COPY_LIFETIME)
  const [person, wallet] = await Promise.all([pidHolderDigests(source, subjectId), walletDigestsOf(client)])
  const holder = { type: PID_TYPE_ID, personDigest: person.current, clientId: client.clientId }
  const hasOneWallet = config().pidPerPerson === 'one'

  // Of two wallets that identify at the same moment, the second must see the first.
  if (hasOneWallet || person.all.length > 1) await lockPerson(tx, person)
  await uniteRecords(tx, person)
  if (hasOneWallet) {
    await changeRecords(
      tx,
      { ...holder, walletDigest: { notIn: wallet.all } },
      { event: 'revoke', cause: 'new_wallet' },
      now,
    )
  }

  const id = randomUUID()
  await tx.issuerRecord.createMany({
    data: { ...holder, id, walletDigest: wallet.current, identitySource: source, createdAt: identifiedAt, expiresAt },
  })
  await recordAttestations(tx, id, [client.status, dpopKeyStatus], now)
  return { recordId: id, endsAt: expiresAt.toISOString(), content: { identity, issuedOn: toDay(now) } }
}
