import { type Bytes, fromBase64 } from '@/lib/formats/bytes'
import { CheckError } from '@/lib/formats/check-error'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { type SourcedAnchor, trustedListUri } from '@/lib/protocol/trusted-list/trusted-list'
import { describeRefusal, send, serviceFailed } from './http'
import type { Environment } from './wallet'

/** Fetched for each flow, so that a removed anchor stops counting at once. The whole list says nothing of who is asking. */
export async function fetchTrustedList(env: Environment, list: TrustList): Promise<SourcedAnchor[]> {
  const [answer, { verifyTrustedList }] = await Promise.all([
    send(env, 'registry', trustedListUri(env.settings.trust, list)),
    import('@/lib/protocol/trusted-list/verify-trusted-list'),
  ])
  if (!answer.ok) throw serviceFailed('registry', describeRefusal(answer))
  try {
    const signers = env.settings.listSigners.map(fromBase64)
    return (await verifyTrustedList(answer.text, { list, signers, now: env.now() })).anchors
  } catch (error) {
    throw error instanceof CheckError ? serviceFailed('registry', error.message) : error
  }
}

export const fetchTrustAnchors = async (env: Environment, list: TrustList): Promise<Bytes[]> =>
  (await fetchTrustedList(env, list)).map(({ certificate }) => certificate)
