/** A portrait would fill the page. */
const MAX_LENGTH = 200

function flattened(value: unknown): string {
  if (typeof value !== 'object' || value === null) return String(value ?? '')
  return 'no_place_info' in value ? '' : Object.values(value).map(flattened).join(', ')
}

export function attributeText(value: unknown): string {
  const text = flattened(value)
  return text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text
}
