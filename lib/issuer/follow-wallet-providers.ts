import type { StatusList } from '@/lib/formats/status-list/status-list'
import { database } from '@/lib/platform/database/client'
import { describeFault, log } from '@/lib/platform/log'
import { lookUpList } from '@/lib/platform/status/look-up-status'
import { isListUnavailable } from '@/lib/protocol/status/status-reader'
import { revokeRecord } from './lifecycle/change-record'

/** A list on which living records rest. `entries` changes whenever one of them comes or goes. */
type Followed = { uri: string; trust_list: 'wallet-providers' | 'issuers'; entries: string }

const CAUSES = { 'wallet-providers': 'wallet_revoked', issuers: 'pid_revoked' } as const

/**
 * The lists that this process has been through, each as it was and with the entries that it then had. Unlike a time
 * of the last look, this cannot miss a record whose transaction committed late.
 */
let settled = new Set<string>()

/** Revokes what rests on a revoked wallet, key or PID. Lists are fetched whole, so no one learns whose. */
export async function followWalletProviders(now: Date): Promise<void> {
  const seen = new Set<string>()
  for (const followed of await followedLists(now)) {
    const list = await readList(followed)
    if (!list) continue
    const state = JSON.stringify([followed, list.digest])
    if (!settled.has(state)) await revokeListed(followed, list, now)
    seen.add(state)
  }
  settled = seen
}

function followedLists(now: Date): Promise<Followed[]> {
  const time = now.toISOString()
  return database('issuer').$queryRaw<Followed[]>`
    SELECT uri, trust_list, count(*) || ' ' || sum(uuid_hash_extended(record_id, idx)) AS entries
    FROM issuer_attestation_status JOIN issuer_record ON id = record_id
    WHERE maintained_until > ${time}::timestamptz AND revoked_at IS NULL AND expires_at > ${time}::timestamptz
    GROUP BY uri, trust_list`
}

function readList({ uri, trust_list }: Followed): Promise<StatusList | undefined> {
  return lookUpList(trust_list, uri, trust_list === 'issuers' ? 'mso_mdoc' : undefined).catch((error) => {
    if (isListUnavailable(error)) log().warn({ uri, fault: describeFault(error) }, 'a status list could not be read')
    return undefined
  })
}

async function revokeListed({ uri, trust_list }: Followed, list: StatusList, now: Date): Promise<void> {
  const time = now.toISOString()
  const db = database('issuer')
  const [living] = await db.$queryRaw<{ indices: number[] | null }[]>`
    SELECT array_agg(idx) AS indices FROM issuer_attestation_status JOIN issuer_record ON id = record_id
    WHERE uri = ${uri} AND trust_list = ${trust_list}
      AND maintained_until > ${time}::timestamptz AND revoked_at IS NULL AND expires_at > ${time}::timestamptz`
  const revoked = living?.indices?.filter((idx) => isRevoked(list, idx)) ?? []
  if (revoked.length === 0) return

  const records = await db.$queryRaw<{ record_id: string }[]>`
    SELECT DISTINCT record_id FROM issuer_attestation_status
    WHERE uri = ${uri} AND trust_list = ${trust_list} AND idx = ANY (${revoked}::int[])
      AND maintained_until > ${time}::timestamptz`
  for (const { record_id } of records) await revokeRecord(record_id, CAUSES[trust_list], now)
}

/** An entry that is missing or of unknown meaning must not hide the others. */
function isRevoked(list: StatusList, idx: number): boolean {
  try {
    return list.statusAt(idx) === 'revoked'
  } catch {
    return false
  }
}
