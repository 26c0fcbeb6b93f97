import { findAccount } from '@/lib/accounts/account'
import { notify } from '@/lib/accounts/notify'
import type { Visitor } from '@/lib/accounts/sessions/session'
import { audit } from '@/lib/accounts/staff/audit-log'
import { HttpError } from '@/lib/platform/http/http-error'
import type { Application } from '../application/application'
import { applicationRules } from '../application/read-application'
import { changeParty, type PartyTransaction } from '../change-party'
import { deleteParty } from '../delete-party'
import { claimDomains } from '../domains/claim-domains'
import { domainsOf, unprovenOf } from '../domains/domain'
import { approvalOf, fingerprintOf, type PartyRecord } from '../party-record'

// Each decision takes the member of staff who makes it, or nobody for the command line.

const DECISIONS = {
  approved: { action: 'approved_party', kind: 'partyApproved' },
  rejected: { action: 'rejected_party', kind: 'partyRejected' },
  changeRejected: { action: 'rejected_party', kind: 'partyChangeRejected' },
  suspended: { action: 'suspended_party', kind: 'partySuspended' },
  reinstated: { action: 'reinstated_party', kind: 'partyReinstated' },
  removed: { action: 'removed_party', kind: 'partyRemoved' },
} as const

const revision = { increment: 1 }

const wrongState = (description: string) => new HttpError(409, 'wrong_state', description)

function decide(
  staff: Visitor | undefined,
  id: string,
  why: string,
  work: (tx: PartyTransaction, party: PartyRecord) => Promise<keyof typeof DECISIONS>,
): Promise<void> {
  return changeParty(id, staff, async (tx, party) => {
    if (staff && staff.account.id === party.ownerId) {
      throw new HttpError(403, 'own_party', 'A colleague must decide about your own Relying Party.')
    }
    const { action, kind } = DECISIONS[await work(tx, party)]
    const owner = party.ownerId ? await findAccount(party.ownerId, tx) : undefined
    // Neither name nor reason: either may name a person, and an entry outlives a purge.
    await audit(tx, { actor: staff?.account, action, subject: owner, details: { relying_party: id } })
    if (owner) await notify(tx, owner.email, { kind, name: party.name, why })
  })
}

function waitingApplication({ application, review }: PartyRecord, seen: string): Application {
  if (!application || review !== 'waiting') throw wrongState('No application of this Relying Party is waiting.')
  if (fingerprintOf(application) !== seen) {
    throw new HttpError(409, 'application_changed', 'The application has changed since you opened it. Read it again.')
  }
  return application
}

export const approveParty = (staff: Visitor, id: string, seen: string): Promise<void> =>
  decide(staff, id, '', async (tx, party) => {
    const application = waitingApplication(party, seen)
    // The installation's addresses may have changed since the application was checked.
    const reserved = application.domains.filter((name) => applicationRules().reservedHosts.includes(name))
    const unproven = [...unprovenOf(party, await domainsOf(party, tx)), ...reserved]
    if (unproven.length > 0) {
      throw new HttpError(409, 'domains_unproven', `The developer must first prove ${unproven.join(', ')}.`)
    }
    const state = party.state === 'suspended' ? party.state : 'approved'
    await tx.verifierRelyingParty.update({ where: { id }, data: { ...approvalOf(application), state, revision } })
    await claimDomains(tx, id, application.domains)
    return 'approved'
  })

/** Where an earlier version was approved, that one stays in force. */
export const rejectParty = (staff: Visitor, id: string, seen: string, reason: string): Promise<void> =>
  decide(staff, id, reason, async (tx, party) => {
    waitingApplication(party, seen)
    const isFirst = party.state === 'pending'
    await tx.verifierRelyingParty.update({
      where: { id },
      data: { review: 'refused', refusalReason: reason, ...(isFirst && { state: 'rejected', revision }) },
    })
    return isFirst ? 'rejected' : 'changeRejected'
  })

export const suspendParty = (staff: Visitor | undefined, id: string, reason: string): Promise<void> =>
  decide(staff, id, reason, async (tx, { state }) => {
    if (state !== 'approved') throw wrongState(`Only an approved Relying Party can be suspended. This one is ${state}.`)
    await tx.verifierRelyingParty.update({
      where: { id },
      data: { state: 'suspended', suspensionReason: reason, revision },
    })
    return 'suspended'
  })

export const reinstateParty = (staff: Visitor | undefined, id: string): Promise<void> =>
  decide(staff, id, '', async (tx, { state }) => {
    if (state !== 'suspended') throw wrongState(`This Relying Party is not suspended but ${state}.`)
    await tx.verifierRelyingParty.update({
      where: { id },
      data: { state: 'approved', suspensionReason: null, revision },
    })
    return 'reinstated'
  })

export const removeParty = (id: string, reason: string): Promise<void> =>
  decide(undefined, id, reason, async (tx) => {
    await deleteParty(tx, id)
    return 'removed'
  })
