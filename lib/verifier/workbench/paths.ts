import { partyPath } from '../console/paths'

export const requestPath = (partyId: string, id: string): string =>
  `${partyPath(partyId, 'requests')}/${encodeURIComponent(id)}`
