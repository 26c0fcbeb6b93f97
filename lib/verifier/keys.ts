import { type KeyPlan, namesOf } from '@/lib/platform/keys/key-plan'

export const DATA_KEY = 'verifier/data'

export const verifierKeys = (): KeyPlan[] => [{ purpose: DATA_KEY, kind: 'sealing' }]

export const requestKeyPurpose = (relyingPartyId: string): string => `verifier/relying-party/${relyingPartyId}`

/** Each Relying Party signs its requests with a key and an access certificate of its own. */
export const relyingPartyKey = ({ id, name, url }: { id: string; name: string; url: string }): KeyPlan => ({
  purpose: requestKeyPurpose(id),
  kind: 'signing',
  certificate: { list: 'relying-parties', name, organizationIdentifier: id, ...namesOf(url) },
})
