import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { verifyTrustedList } from '@/lib/protocol/trusted-list/verify-trusted-list'
import { database } from '../database/client'
import { mayUse } from '../database/privileges'
import { callOut } from '../http/call-out'
import { log } from '../log'

const MAX_LIST_BYTES = 8 * 1024 * 1024

export type Source = { list: TrustList; url: string; signers: Bytes[] }

type Edition = {
  sequence: bigint
  issuedAt: Date
  nextUpdate: Date
  anchors: Bytes[]
  checkedAt: Date
  problem: string | null
}

export type FollowedList = Source & Edition

async function fetchEdition({ list, url, signers }: Source, now: Date): Promise<Edition> {
  const answer = await callOut(url, { maxBytes: MAX_LIST_BYTES, mayBeInternal: true })
  if ('failure' in answer) throw new CheckError('status_unknown', answer.failure)
  if (answer.status !== 200) throw new CheckError('status_unknown', `The server answered ${answer.status}.`)
  const { sequence, anchors, ...dates } = await verifyTrustedList(answer.text, { list, signers, now })
  return {
    ...dates,
    sequence: BigInt(sequence),
    // What the other installation only passes on is left out, or two that follow each other could never drop an anchor.
    anchors: anchors.filter(({ isOwn }) => isOwn).map(({ certificate }) => certificate),
    checkedAt: now,
    problem: null,
  }
}

/** Follows a list if it can be read now. To follow it again takes new signers, and whatever sequence number it has. */
export async function followList(source: Source, now: Date): Promise<FollowedList> {
  const { list, url } = source
  const row = { ...source, ...(await fetchEdition(source, now)) }
  await database('platform').platformFollowedList.upsert({
    where: { list_url: { list, url } },
    create: row,
    update: row,
  })
  return row
}

/** Whether it was followed. */
export async function unfollowList(list: TrustList, url: string): Promise<boolean> {
  return (await database('platform').platformFollowedList.deleteMany({ where: { list, url } })).count > 0
}

export async function followedLists(): Promise<FollowedList[]> {
  const rows = await database('platform').platformFollowedList.findMany({ orderBy: [{ list: 'asc' }, { url: 'asc' }] })
  return rows.map((row) => ({ ...row, list: row.list as TrustList }))
}

export async function refreshFollowedLists(now: Date): Promise<void> {
  if (!(await mayUse('platform_followed_list', 'INSERT'))) return
  await Promise.all((await followedLists()).map((followed) => refresh(followed, now)))
}

/** After a failure the last good edition stays, and counts until its next update is due. */
async function refresh(followed: FollowedList, now: Date): Promise<void> {
  const { list, url } = followed
  const table = database('platform').platformFollowedList
  // Unless another node, or the operator, has been there since.
  const where = { list, url, checkedAt: followed.checkedAt }
  try {
    const edition = await fetchEdition(followed, now)
    const isOlder =
      edition.sequence === followed.sequence
        ? edition.issuedAt < followed.issuedAt
        : edition.sequence < followed.sequence
    if (isOlder)
      throw new CheckError('expired', `The list (number ${edition.sequence}) is older than the one already read.`)
    await table.updateMany({ where, data: edition })
  } catch (error) {
    if (!(error instanceof CheckError)) throw error
    if (error.message !== followed.problem)
      log().warn({ list, url, problem: error.message }, 'trusted list not refreshed')
    await table.updateMany({ where, data: { checkedAt: now, problem: error.message } })
  }
}
