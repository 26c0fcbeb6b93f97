import type { Handle, Template } from 'pkcs11js'
import { type Failure, type Login, TokenError } from './messages'

export type Binding = typeof import('pkcs11js')

export type Use = 'signing' | 'agreement' | 'sealing' | 'digest' | 'wrapping'

/** One logged-in session. Every call blocks, so only a session's own process may hold one. */
export type Token = {
  binding: Binding
  api: InstanceType<Binding['PKCS11']>
  session: Handle
  /** Throws unless the token is there, and the session with it. */
  probe(): void
  find(template: Template): Handle[]
  keyFor(use: Use, id: Uint8Array): Handle
}

const CKS_RW_USER_FUNCTIONS = 3
const PIN_REFUSALS = /^CKR_PIN_(INCORRECT|INVALID|LEN_RANGE|EXPIRED|LOCKED)$/

export const labelOf = (use: Use): string => `tessera ${use}`

/** pkcs11js gives the name of the return code as the message. */
export const codeOf = (error: unknown): string => (error instanceof Error ? error.message : 'unknown')

function refuse(reason: Failure['reason'], error?: unknown): never {
  throw new TokenError({ reason, detail: error === undefined ? undefined : codeOf(error) })
}

export async function openToken({ module, token, pin }: Login): Promise<Token> {
  const { default: binding } = await import('pkcs11js').catch((error) => refuse('no_binding', error))
  const api = new binding.PKCS11()
  try {
    api.load(module)
  } catch (error) {
    refuse('no_module', error)
  }
  try {
    api.C_Initialize()
  } catch (error) {
    if (codeOf(error) !== 'CKR_CRYPTOKI_ALREADY_INITIALIZED') refuse('no_token', error)
  }

  const slot = api.C_GetSlotList(true).find((slot) => api.C_GetTokenInfo(slot).label.trimEnd() === token)
  if (!slot) refuse('no_token')
  const session = api.C_OpenSession(slot, binding.CKF_SERIAL_SESSION | binding.CKF_RW_SESSION)
  try {
    api.C_Login(session, binding.CKU_USER, pin)
  } catch (error) {
    if (PIN_REFUSALS.test(codeOf(error))) refuse('pin_refused', error)
    if (codeOf(error) !== 'CKR_USER_ALREADY_LOGGED_IN') throw error
  }

  function probe(): void {
    api.C_GetTokenInfo(slot as Handle)
    if (api.C_GetSessionInfo(session).state !== CKS_RW_USER_FUNCTIONS) throw new Error('CKR_USER_NOT_LOGGED_IN')
  }

  function find(template: Template): Handle[] {
    api.C_FindObjectsInit(session, template)
    const found = api.C_FindObjects(session, 2)
    api.C_FindObjectsFinal(session)
    // Some modules find nothing, and report no fault, while their token is gone.
    if (found.length === 0) probe()
    return found
  }

  const handles = new Map<string, Handle>()
  function keyFor(use: Use, id: Uint8Array): Handle {
    const name = `${use} ${Buffer.from(id).toString('hex')}`
    const handle =
      handles.get(name) ??
      find([
        { type: binding.CKA_ID, value: Buffer.from(id) },
        { type: binding.CKA_LABEL, value: labelOf(use) },
      ])[0] ??
      refuse('no_key')
    handles.set(name, handle)
    return handle
  }

  return { binding, api, session, probe, find, keyFor }
}
