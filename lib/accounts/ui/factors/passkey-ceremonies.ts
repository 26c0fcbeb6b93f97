import {
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
  startAuthentication,
  startRegistration,
} from '@simplewebauthn/browser'
import type { Act } from '@/lib/ui/portal/actions/call-action'
import { Refusal } from '@/lib/ui/portal/actions/refusal'
import type { Added } from '../../factors/add-factor'

/** Browsers do not tell a cancelled prompt from a missing passkey, on purpose. */
function refuse(error: unknown): never {
  if (error instanceof Error && error.name === 'InvalidStateError') throw new Refusal('passkey_exists')
  throw new Refusal('passkey_unused')
}

export async function addPasskey(act: Act): Promise<Added> {
  const { options } = await act<{ options: PublicKeyCredentialCreationOptionsJSON }>('begin-passkey')
  return act('add-passkey', { registration: await startRegistration({ optionsJSON: options }).catch(refuse) })
}

export async function provePasskey(act: Act): Promise<void> {
  const { options } = await act<{ options: PublicKeyCredentialRequestOptionsJSON }>('challenge-passkey')
  await act('second-factor', { assertion: await startAuthentication({ optionsJSON: options }).catch(refuse) })
}
