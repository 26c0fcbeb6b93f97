/** A portrait would fill the page. */
const MAX_LENGTH = 200

const flattened = (value: unknown): string =>
  typeof value === 'object' && value !== null ? Object.values(value).map(flattened).join(', ') : String(value ?? '')

export function attributeText(value: unknown): string {
  const text = flattened(value)
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text
}
