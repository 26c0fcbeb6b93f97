import { z } from 'zod'
import { type Action, fieldError, sessionAction } from '@/lib/accounts/actions/action'
import { HOUR } from '@/lib/formats/time'
import { HttpError } from '@/lib/platform/http/http-error'
import { limitRate } from '@/lib/platform/throttle'
import { readApplication } from '../relying-parties/application/read-application'
import { amendParty, registerParty } from '../relying-parties/application/submit-application'
import { line } from '../relying-parties/application/values'
import { changeParty } from '../relying-parties/change-party'
import { deleteParty } from '../relying-parties/delete-party'
import { PROOF_METHODS } from '../relying-parties/domains/domain'
import { proveDomain } from '../relying-parties/domains/prove-domain'
import { makeKey, revokeKey, rotateKey } from '../relying-parties/keys/api-keys'
import { GRACE_PERIODS, GRACE_SECONDS } from '../relying-parties/keys/grace-periods'
import { approveParty, reinstateParty, rejectParty, suspendParty } from '../relying-parties/review/decide'
import { partyAction } from './party-action'

/** Has the registry bring a party's certificates in line with what is now in force, or with its being gone. */
export type Certify = (partyId: string) => Promise<void>

/** Each may cost the registry a key and certificates. */
const SUBMISSIONS = { name: 'applications', attempts: 60, seconds: HOUR }

const FRESH = { fresh: true } as const

const submission = z.object({ application: z.unknown() })

const registrationActions = (certify: Certify): Record<string, Action> => ({
  'register-party': sessionAction({ access: 'person' }, submission, async ({ visitor, now }, input) => {
    const application = readApplication(input.application)
    await limitRate(SUBMISSIONS, visitor.account.id, now)
    const id = await registerParty(visitor, application)
    await certify(id)
    return { id }
  }),

  'amend-party': partyAction(submission, async ({ visitor, party, now }, input) => {
    const application = readApplication(input.application)
    await limitRate(SUBMISSIONS, visitor.account.id, now)
    const inForce = await amendParty(visitor, party.id, application)
    await certify(party.id)
    return { in_force: inForce }
  }),

  'withdraw-change': partyAction(z.object({}), async ({ visitor, party }) => {
    if (!party.approvedApplication)
      throw new HttpError(409, 'wrong_state', 'No approved version is there to go back to.')
    await amendParty(visitor, party.id, party.approvedApplication)
  }),

  'delete-party': partyAction(
    z.object({ party_name: z.string() }),
    async ({ visitor, party: { id } }, typed) => {
      await changeParty(id, visitor, async (tx, { name, state }) => {
        // Deleting would free its domains for a new start under another name.
        if (state === 'suspended') throw new HttpError(409, 'party_suspended', 'Staff must lift the suspension first.')
        if (typed.party_name.trim() !== name)
          throw fieldError('party_name', 'wrong_name', "Type this Relying Party's name.")
        await deleteParty(tx, id)
      })
      await certify(id)
    },
    FRESH,
  ),

  'prove-domain': partyAction(
    z.object({ domain: z.string(), method: z.enum(PROOF_METHODS) }),
    ({ party, now }, input) => proveDomain(party, input.domain, input.method, now),
  ),
})

const keyActions: Record<string, Action> = {
  'create-key': partyAction(
    z.object({ key_name: line(64) }),
    ({ visitor, party, now }, { key_name }) =>
      changeParty(party.id, visitor, (tx) => makeKey(tx, party.id, key_name, now)),
    FRESH,
  ),
  'rotate-key': partyAction(
    z.object({ id: z.guid(), grace: z.enum(GRACE_PERIODS) }),
    ({ visitor, party, now }, { id, grace }) =>
      changeParty(party.id, visitor, (tx) => rotateKey(tx, party.id, { id, grace: GRACE_SECONDS[grace] }, now)),
    FRESH,
  ),
  'revoke-key': partyAction(z.object({ id: z.guid() }), ({ visitor, party }, { id }) =>
    changeParty(party.id, visitor, (tx) => revokeKey(tx, party.id, id)),
  ),
}

function staffActions(certify: Certify): Record<string, Action> {
  const staff = { access: 'support', fresh: true } as const
  const [id, seen, explanation] = [z.guid(), z.string(), line(500)]
  return {
    'approve-party': sessionAction(staff, z.object({ id, seen }), async ({ visitor }, input) => {
      await approveParty(visitor, input.id, input.seen)
      await certify(input.id)
    }),
    'reject-party': sessionAction(staff, z.object({ id, seen, explanation }), async ({ visitor }, input) => {
      await rejectParty(visitor, input.id, input.seen, input.explanation)
      await certify(input.id)
    }),
    'suspend-party': sessionAction(staff, z.object({ id, explanation }), async ({ visitor }, input) => {
      await suspendParty(visitor, input.id, input.explanation)
      await certify(input.id)
    }),
    'reinstate-party': sessionAction(staff, z.object({ id }), async ({ visitor }, input) => {
      await reinstateParty(visitor, input.id)
      await certify(input.id)
    }),
  }
}

/** What developers and staff do with a Relying Party's registration and keys. */
export const partyActions = (certify: Certify): ReadonlyMap<string, Action> =>
  new Map(Object.entries({ ...registrationActions(certify), ...keyActions, ...staffActions(certify) }))
