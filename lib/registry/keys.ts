import type { KeyPlan } from '@/lib/platform/keys/key-plan'
import { statusKeyPurpose } from '@/lib/platform/status/status-entries'

export const REGISTRAR_KEY = 'registry/registrar'

export const registryKeys = (): KeyPlan[] => [
  { purpose: REGISTRAR_KEY, kind: 'signing', certificate: { list: 'registrars', name: 'Tessera Registrar' } },
  {
    purpose: statusKeyPurpose('registry'),
    kind: 'signing',
    certificate: { list: 'registrars', name: 'Tessera Registrar: status lists' },
  },
]
