import { issuerIdentifier } from '@/lib/platform/identifiers'

type Endpoint = 'session' | 'par' | 'authorize' | 'identify' | 'cancel' | 'token' | 'nonce' | 'credential'

export const endpointUrl = (name: Endpoint): string => `${issuerIdentifier()}/${name}`
