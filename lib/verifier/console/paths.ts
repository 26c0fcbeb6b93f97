export const CONSOLE_PATH = '/portal/developer'

export const NEW_PARTY_PATH = '/portal/developer/new'

export const INSPECT_PATH = '/portal/developer/inspect'

export const STAFF_PATH = '/portal/staff/relying-parties'

export const REFERENCE_PATH = '/verifier/reference'

export const QUICK_START_PATH = '/verifier/quick-start'

export const SECTIONS = [
  'overview',
  'playground',
  'requests',
  'webhooks',
  'erasures',
  'keys',
  'certificates',
  'settings',
] as const
export type ConsoleSection = (typeof SECTIONS)[number]

export const partyPath = (id: string, section: ConsoleSection = 'overview'): string =>
  `${CONSOLE_PATH}/${encodeURIComponent(id)}${section === 'overview' ? '' : `/${section}`}`
