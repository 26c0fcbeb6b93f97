import { CheckError } from '@/lib/formats/check-error'
import type { IssuerSigned } from '@/lib/formats/mdoc/issuer-signed'
import { verifyDeviceSignature } from '@/lib/formats/mdoc/verify-device-signature'
import { checkMaySignTransactions } from '@/lib/formats/mdoc/verify-mdoc'
import { check, missing, skipped } from './checks'
import { type Expectations, namesSession } from './expectations'
import { memberOf } from './mdoc-documents'
import { bareTranscript } from './read-transcript'
import type { Check } from './report'

const id = 'device_signature'

type Device = { deviceSigned: unknown; isPresented: boolean }

export async function checkDevice(
  issuerSigned: IssuerSigned,
  { deviceSigned, isPresented }: Device,
  expected: Expectations,
): Promise<Check> {
  if (deviceSigned === undefined && !namesSession(expected)) {
    return isPresented
      ? missing(id, 'The presentation has no device authentication, so anyone with a copy could have sent it.')
      : skipped(id, 'This is a credential without device authentication. It does not show who holds it.')
  }
  const deviceAuth = memberOf(deviceSigned, 'deviceAuth')
  const isSigned = memberOf(deviceAuth, 'deviceSignature') !== undefined
  if (!isSigned && memberOf(deviceAuth, 'deviceMac') !== undefined) {
    return missing(id, "The device authenticated with a MAC, which cannot be checked without the reader's private key.")
  }
  const { transcript } = expected
  if (isSigned && !transcript) {
    return missing(id, 'The device signed a session transcript, which the presentation does not carry.', 'transcript')
  }
  return check(id, async () => {
    if (!isSigned || !transcript) {
      throw new CheckError('invalid_key_binding', 'The document has no device signature for this session.')
    }
    const { docType, deviceKeyInfo } = issuerSigned.securityObject
    const device = { key: deviceKeyInfo.deviceKey, docType, sessionTranscript: bareTranscript(transcript) }
    const transactions = await verifyDeviceSignature(deviceSigned, device).catch((error) => {
      const hint = 'A transcript of another session has the same effect.'
      throw error instanceof CheckError ? new CheckError(error.code, `${error.message} ${hint}`) : error
    })
    if (transactions) checkMaySignTransactions(issuerSigned)
    return "The holder's key signed this session transcript."
  })
}
