const BASE64 = /^(?:data:[\w/+.-]*;base64,)?([\w+/-]{100,})={0,2}$/
const SIGNATURES = { jpeg: '/9j/', png: 'iVBORw0KGgo' }

/** Long base64 is data, not text. It is a picture if it begins like one. */
export function binaryValue(value: string): { bytes: number; picture?: string } | undefined {
  const base64 = BASE64.exec(value)?.[1]?.replaceAll('-', '+').replaceAll('_', '/')
  if (!base64) return undefined
  const type = Object.entries(SIGNATURES).find(([, start]) => base64.startsWith(start))?.[0]
  return { bytes: Math.floor((base64.length * 3) / 4), picture: type && `data:image/${type};base64,${base64}` }
}
