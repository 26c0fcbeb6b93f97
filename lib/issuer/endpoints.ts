import { issuerIdentifier } from '@/lib/platform/identifiers'

export type Endpoint =
  | 'session'
  | 'par'
  | 'authorize'
  | 'identify'
  | 'return'
  | 'cancel'
  | 'eid'
  | 'eid/tc-token'
  | 'token'
  | 'nonce'
  | 'credential'
  | 'deferred'
  | 'notification'
  | 'holder-request'
  | 'offers'
  | 'presentations'

export const endpointUrl = (name: Endpoint): string => `${issuerIdentifier()}/${name}`
