import type { Bytes } from '@/lib/formats/bytes'
import { readCertificates } from '@/lib/formats/x509/pem'
import type { TrustList } from '@/lib/protocol/trust-lists'
import { describeRefusal, send, serviceFailed } from './http'
import type { Environment } from './wallet'

/** Fetched for each flow, so that a removed anchor stops counting at once. The whole list says nothing of who is asking. */
export async function fetchTrustAnchors(env: Environment, list: TrustList): Promise<Bytes[]> {
  const answer = await send(env, 'registry', `${env.settings.trust}/${list}.pem`)
  if (!answer.ok) throw serviceFailed('registry', describeRefusal(answer))
  try {
    return answer.text.trim() === '' ? [] : readCertificates(answer.text)
  } catch {
    throw serviceFailed('registry', `The list of ${list} holds no certificates.`)
  }
}
