import { syncCertificates } from '@/lib/cli/sync-certificates'
import { serves } from '@/lib/platform/config'
import { describeFault, log } from '@/lib/platform/log'

/** Only a short cut: the change is stored by now, and the registry's job finds it on whichever node that runs. */
export async function certifyHere(partyId: string): Promise<void> {
  if (!serves('registry')) return
  await syncCertificates(partyId).catch((error) =>
    log().warn({ fault: describeFault(error) }, 'certificates not synced'),
  )
}
