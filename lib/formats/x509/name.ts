import { AttributeTypeAndValue, AttributeValue, Name, RelativeDistinguishedName } from '@peculiar/asn1-x509'
import { OID } from './oids'

const LABELS: Record<string, string> = {
  [OID.commonName]: 'CN',
  [OID.country]: 'C',
  [OID.organizationIdentifier]: 'organizationIdentifier',
  '2.5.4.5': 'serialNumber',
  '2.5.4.7': 'L',
  '2.5.4.8': 'ST',
  [OID.organization]: 'O',
  [OID.organizationalUnit]: 'OU',
}

export type NameParts = {
  name: string
  organization?: string
  unit?: string
  organizationIdentifier?: string
  country?: string
}

/** Built from parts, never parsed from text, so that no name can smuggle in another attribute. */
export function buildName({ name, organization, unit, organizationIdentifier, country = 'EU' }: NameParts): Name {
  const part = (type: string, value: Partial<AttributeValue>) =>
    new RelativeDistinguishedName([new AttributeTypeAndValue({ type, value: new AttributeValue(value) })])
  return new Name([
    // Verifiers of mdocs insist on a country.
    part(OID.country, { printableString: country }),
    ...(organization ? [part(OID.organization, { utf8String: organization })] : []),
    ...(unit ? [part(OID.organizationalUnit, { utf8String: unit })] : []),
    ...(organizationIdentifier ? [part(OID.organizationIdentifier, { utf8String: organizationIdentifier })] : []),
    part(OID.commonName, { utf8String: name }),
  ])
}

/** Such as `C=EU, CN=Smith\, Jones`. Separators inside a value are escaped as in RFC 4514. */
export function formatName(name: Name): string {
  const format = ({ type, value }: AttributeTypeAndValue) =>
    `${LABELS[type] ?? type}=${value.toString().replace(/[,+"\\<>;]/g, '\\$&')}`
  return Array.from(name, (part) => Array.from(part, format).join('+')).join(', ')
}

export function nameAttribute(name: Name, oid: string): string | undefined {
  const attributes = Array.from(name).flatMap((part) => Array.from(part))
  return attributes.findLast(({ type }) => type === oid)?.value.toString()
}

/** RFC 5280 compares names without regard to case or runs of spaces. */
export function isSameName(a: string, b: string): boolean {
  const fold = (name: string) => name.toLowerCase().replace(/ +/g, ' ')
  return a === b || fold(a) === fold(b)
}
