import { ECDSASigValue } from '@peculiar/asn1-ecc'
import { AsnConvert } from '@peculiar/asn1-schema'
import { type Bytes, concatBytes } from '../bytes'

const withoutLeadingZeros = (integer: Uint8Array): Uint8Array => integer.subarray(integer.findIndex((byte) => byte > 0))

function toDerInteger(unsigned: Uint8Array): ArrayBuffer {
  const digits = withoutLeadingZeros(unsigned)
  const looksNegative = (digits[0] ?? 0) >= 0x80
  return concatBytes([new Uint8Array(looksNegative ? 1 : 0), digits]).buffer
}

/** From `r || s` to the DER that certificates carry. */
export function toDerSignature(signature: Uint8Array): Bytes {
  const size = signature.length / 2
  const [r, s] = [toDerInteger(signature.subarray(0, size)), toDerInteger(signature.subarray(size))]
  return new Uint8Array(AsnConvert.serialize(new ECDSASigValue({ r, s })))
}

/** From DER to `r || s`, each of `size` bytes. Throws when they do not fit. */
export function fromDerSignature(der: ArrayBuffer, size: number): Bytes {
  const { r, s } = AsnConvert.parse(der, ECDSASigValue)
  return concatBytes(
    [r, s].flatMap((integer) => {
      const digits = withoutLeadingZeros(new Uint8Array(integer))
      return [new Uint8Array(size - digits.length), digits]
    }),
  )
}
