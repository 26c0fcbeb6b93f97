import { invalidRequest } from '@/lib/platform/http/http-error'
import { certifiedKey } from '@/lib/platform/keys/signing-key'
import { signKeyAssociation } from '@/lib/protocol/pseudonym/key-association'
import type { RequestOf, ResponseOf, signatures } from '@/lib/protocol/wallet-backend/calls'
import { type SignedHash, signHashes } from '@/lib/signer/sign-hashes'
import { ASSOCIATION_KEY } from '../keys'
import type { Holder } from '../serve-call'

/** The association comes in the call that signs, which saves a round trip and shows that the keys are still there. */
export async function signAndAssociate(
  holder: Holder,
  request: RequestOf<typeof signatures>,
): Promise<ResponseOf<typeof signatures>> {
  const signed = await signHashes(holder, request)
  return {
    signatures: signed.map(({ signature }) => signature),
    key_association: request.associate ? await associate(signed, holder.now) : undefined,
  }
}

/** Never two pseudonyms: no one is to get proof that they are one person's. */
async function associate(signed: SignedHash[], now: Date): Promise<string> {
  const pseudonym = signed.find(({ purpose }) => purpose === 'pseudonym')
  const credentials = signed.filter(({ purpose }) => purpose === 'credential')
  if (!pseudonym || credentials.length === 0 || signed.length > credentials.length + 1) {
    throw invalidRequest('associate: takes one pseudonym key, at least one credential key, and no other.')
  }
  const keys = {
    pseudonymKey: await pseudonym.publicKey(),
    credentialKeys: await Promise.all(credentials.map((credential) => credential.publicKey())),
  }
  return signKeyAssociation(keys, await certifiedKey(ASSOCIATION_KEY, now), now)
}
