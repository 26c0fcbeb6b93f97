import { existsSync } from 'node:fs'
import { parseArgs } from 'node:util'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { readCertificates } from '@/lib/formats/x509/pem'
import { type FollowedList, followedLists, followList, unfollowList } from '@/lib/platform/trust/followed-lists'
import { addTrustAnchors, fingerprintOf, removeTrustAnchors, sourcedAnchors } from '@/lib/platform/trust/trust-anchors'
import { TRUST_LISTS, type TrustList } from '@/lib/protocol/trust-lists'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { readGiven, readGivenFile } from '../read-file'

export const trust: Command = {
  usage: [
    `tessera trust add ${TRUST_LISTS.join('|')} FILE`,
    'tessera trust list [LIST]',
    'tessera trust remove LIST FILE|FINGERPRINT',
    'tessera trust follow LIST URL --signer FILE',
    'tessera trust unfollow LIST URL',
  ].join('\n'),

  async run(args) {
    console.log(JSON.stringify(await perform(args), null, 2))
  },
}

function perform(args: string[]): Promise<object> {
  const { values, positionals } = parseArgs({ args, options: { signer: { type: 'string' } }, allowPositionals: true })
  const [action, listName, target, ...rest] = positionals
  const { signer } = values
  if (action === 'list' && !target && !signer) return show(listName ? [listOf(listName)] : TRUST_LISTS)
  if (target && rest.length === 0) {
    if (action === 'follow' && signer) return follow(listOf(listName), target, signer)
    if (action === 'unfollow' && !signer) return unfollow(listOf(listName), target)
    if (action === 'add' && !signer) return add(listOf(listName), target)
    if (action === 'remove' && !signer) return remove(listOf(listName), target)
  }
  throw new UsageError(`Usage:\n${trust.usage}`)
}

function listOf(name: string | undefined): TrustList {
  const list = TRUST_LISTS.find((known) => known === name)
  if (!list) throw new UsageError(`There is no list "${name}". The lists are ${TRUST_LISTS.join(', ')}.`)
  return list
}

function describe(list: TrustList, der: Bytes): object {
  const { subject, notAfter } = parseCertificate(der)
  return { list, fingerprint: fingerprintOf(der), subject, expires_at: notAfter.toISOString() }
}

function certificatesIn(path: string): ReturnType<typeof parseCertificate>[] {
  return readGiven(path, () => readCertificates(readGivenFile(path)).map((der) => parseCertificate(der)))
}

function describeFollowed({
  list,
  url,
  signers,
  sequence,
  nextUpdate,
  checkedAt,
  problem,
  anchors,
}: FollowedList): object {
  return {
    list,
    url,
    // Of the signer, so that every entry of `trust list` has one.
    subject: signers.map((der) => parseCertificate(der).subject).join('; '),
    sequence: Number(sequence),
    next_update: nextUpdate.toISOString(),
    checked_at: checkedAt.toISOString(),
    state: nextUpdate > new Date() ? 'current' : 'stale',
    problem: problem ?? undefined,
    anchors: anchors.map((der) => describe(list, der)),
  }
}

const show = (lists: readonly TrustList[]): Promise<object[]> =>
  withInstallation(async () => {
    const followed = await followedLists()
    const described = lists.map(async (list) => [
      ...(await sourcedAnchors(list))
        .filter(({ isOwn }) => isOwn)
        .map(({ certificate }) => describe(list, certificate)),
      ...followed.filter((source) => source.list === list).map(describeFollowed),
    ])
    return (await Promise.all(described)).flat()
  })

async function follow(list: TrustList, url: string, signerPath: string): Promise<object> {
  const signers = certificatesIn(signerPath).map(({ der }) => der)
  try {
    return describeFollowed(await withInstallation(() => followList({ list, url, signers }, new Date())))
  } catch (error) {
    throw error instanceof CheckError ? new UsageError(`${url} is not followed. ${error.message}`) : error
  }
}

async function unfollow(list: TrustList, url: string): Promise<object> {
  if (!(await withInstallation(() => unfollowList(list, url)))) throw new UsageError(`${list} does not follow ${url}.`)
  return { list, unfollowed: url }
}

async function add(list: TrustList, path: string): Promise<object[]> {
  // A file often holds a whole chain. Its leaf can vouch for nothing.
  const anchors = certificatesIn(path)
    .filter(({ isCa }) => isCa)
    .map(({ der }) => der)
  if (anchors.length === 0) throw new UsageError(`${path} holds no CA certificate. Add the one that issued it.`)
  await withInstallation(() => addTrustAnchors(list, anchors))
  return anchors.map((der) => describe(list, der))
}

async function remove(list: TrustList, target: string): Promise<object> {
  const typed = target.replaceAll(':', '').toLowerCase()
  const isFingerprint = /^[0-9a-f]{64}$/.test(typed) && !existsSync(target)
  const fingerprints = isFingerprint ? [typed] : certificatesIn(target).map(({ der }) => fingerprintOf(der))
  return withInstallation(async () => {
    const removed = await removeTrustAnchors(list, fingerprints)
    const stays = (await sourcedAnchors(list)).filter(({ certificate }) =>
      fingerprints.includes(fingerprintOf(certificate)),
    )
    const lists = [...new Set(stays.flatMap((anchor) => anchor.lists))]
    if (removed > 0) return { list, removed, still_trusted_through: lists.length > 0 ? lists : undefined }
    throw new UsageError(
      lists.length > 0
        ? `${target} comes from ${lists.join(', ')}. Unfollow that to drop it.`
        : `${target} is not on the list ${list}.`,
    )
  })
}
