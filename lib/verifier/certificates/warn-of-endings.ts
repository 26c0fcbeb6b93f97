import { createTranslator } from 'use-intl/core'
import { findAccount } from '@/lib/accounts/account'
import { config } from '@/lib/platform/config'
import { database, transaction } from '@/lib/platform/database/client'
import { queueMail } from '@/lib/platform/mail/outbox'
import messages from '@/lib/ui/messages/en/registry.json'
import { partyPath } from '../console/paths'
import { findCertification, lockCertification } from './certification'
import { firstEndOf, readStored } from './read-certificates'
import { saveImported } from './save-imported'

/** Only its owner can renew an imported certificate, so they get a mail. */
export async function warnOfEndingCertificates(now: Date): Promise<void> {
  const due = await database('verifier').verifierCertification.findMany({
    where: { warnAt: { lte: now } },
    select: { relyingPartyId: true },
  })
  for (const { relyingPartyId } of due) await warn(relyingPartyId, now)
}

function warn(id: string, now: Date): Promise<void> {
  return transaction(['verifier', 'account'], async (tx) => {
    await lockCertification(tx, id)
    const isDue = await tx.verifierCertification.count({ where: { relyingPartyId: id, warnAt: { lte: now } } })
    const imported = (await findCertification(id, tx))?.imported
    if (!isDue || !imported) return
    await saveImported(tx, id, imported, now)

    const party = await tx.verifierRelyingParty.findUnique({ where: { id } })
    const owner = party?.ownerId && (await findAccount(party.ownerId, tx))
    if (!owner) return
    const end = firstEndOf(readStored(imported))
    const t = createTranslator({ locale: 'en', messages, namespace: end > now ? 'mail.ending' : 'mail.ended' })
    const values = {
      name: party.name,
      day: end.toISOString().slice(0, 10),
      page: config().origins.provider + partyPath(id, 'certificates'),
    }
    await queueMail(tx, { to: owner.email, subject: t('subject', values), text: `${t('text', values)}\n` })
  })
}
