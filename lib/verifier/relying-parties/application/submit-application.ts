import { randomUUID } from 'node:crypto'
import { holdSession } from '@/lib/accounts/sessions/in-session'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { config } from '@/lib/platform/config'
import { HttpError } from '@/lib/platform/http/http-error'
import { changeParty, partyTransaction } from '../change-party'
import { claimDomains } from '../domains/claim-domains'
import { approvalOf, contentOf, type PartyRecord, stored } from '../party-record'
import { type Application, changedFields } from './application'

export const MAX_PARTIES = 10

const WAITING = { review: 'waiting', refusalReason: null }

/** Returns the new party's id. */
export function registerParty(visitor: Visitor, application: Application): Promise<string> {
  const id = randomUUID()
  const ownerId = visitor.account.id
  const standing =
    config().mode === 'demo'
      ? { ...approvalOf(application), state: 'approved' }
      : { ...contentOf(application), ...WAITING, domains: [], state: 'pending' }
  return partyTransaction(async (tx) => {
    await holdSession(tx, visitor)
    if ((await tx.verifierRelyingParty.count({ where: { ownerId } })) >= MAX_PARTIES) {
      throw new HttpError(
        409,
        'too_many_parties',
        `An account can have ${MAX_PARTIES} Relying Parties. Delete one first.`,
      )
    }
    await tx.verifierRelyingParty.createMany({ data: { id, ownerId, application: stored(application), ...standing } })
    await claimDomains(tx, id, application.domains)
    return id
  })
}

/** Returns whether the application is now in force. */
export function amendParty(visitor: Visitor, id: string, application: Application): Promise<boolean> {
  return changeParty(id, visitor, async (tx, party) => {
    const change = changeFor(party, application)
    const inForce = change.review === null
    await tx.verifierRelyingParty.update({ where: { id }, data: { application: stored(application), ...change } })
    await claimDomains(tx, id, application.domains, inForce ? [] : party.domains)
    return inForce
  })
}

function changeFor({ approvedApplication: approved, state }: PartyRecord, application: Application) {
  const revision = { increment: 1 }
  if (approved && changedFields(approved, application).length === 0) return { review: null, refusalReason: null }
  if (config().mode === 'demo') {
    return { ...approvalOf(application), state: state === 'suspended' ? state : 'approved', revision }
  }
  // What staff approved stays in force, and so in the certificates, until they approve this.
  return approved ? WAITING : { ...contentOf(application), ...WAITING, state: 'pending', revision }
}
