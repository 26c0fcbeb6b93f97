import { replace } from '../navigation/history'
import { dropWaitingLink } from '../navigation/waiting-link'

export function showRemoved({ providerKnows }: { providerKnows: boolean }): void {
  dropWaitingLink()
  replace({ name: 'removed', providerKnows })
}
