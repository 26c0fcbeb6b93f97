import { existsSync } from 'node:fs'
import type { Bytes } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import { parseCertificate } from '@/lib/formats/x509/certificate'
import { readCertificates } from '@/lib/formats/x509/pem'
import { addTrustAnchors, fingerprintOf, removeTrustAnchors, trustAnchors } from '@/lib/platform/trust/trust-anchors'
import { TRUST_LISTS, type TrustList } from '@/lib/protocol/trust-lists'
import { type Command, UsageError } from '../command'
import { withInstallation } from '../installation'
import { readGivenFile } from '../read-file'

export const trust: Command = {
  usage: [
    `tessera trust add ${TRUST_LISTS.join('|')} FILE`,
    'tessera trust list [LIST]',
    'tessera trust remove LIST FILE|FINGERPRINT',
  ].join('\n'),

  async run([action, listName, target, ...rest]) {
    let result: unknown
    if (action === 'list' && !target) result = await show(listName ? [listOf(listName)] : TRUST_LISTS)
    else if (action === 'add' && target && rest.length === 0) result = await add(listOf(listName), target)
    else if (action === 'remove' && target && rest.length === 0) result = await remove(listOf(listName), target)
    else throw new UsageError(`Usage:\n${trust.usage}`)
    console.log(JSON.stringify(result, null, 2))
  },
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
  try {
    return readCertificates(readGivenFile(path)).map((der) => parseCertificate(der))
  } catch (error) {
    throw error instanceof CheckError ? new UsageError(`${path}: ${error.message}`) : error
  }
}

const show = (lists: readonly TrustList[]): Promise<object[]> =>
  withInstallation(async () => {
    const described = lists.map(async (list) => (await trustAnchors(list)).map((der) => describe(list, der)))
    return (await Promise.all(described)).flat()
  })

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
  const removed = await withInstallation(() => removeTrustAnchors(list, fingerprints))
  if (removed === 0) throw new UsageError(`${target} is not on the list ${list}.`)
  return { list, removed }
}
