import { randomUUID } from 'node:crypto'
import { application } from '../../support/developer'
import { newEmail } from '../../support/portal-client'
import { softAuthenticator } from '../../support/soft-authenticator'

// Outcomes are for: a stranger, someone with the password only, another user, support, an admin.
// Addresses and inputs aim at what belongs to `owner`, who is none of the signed-in three.

const CHALLENGE = 'A'.repeat(43)

const PUBLIC = { outcomes: ['shown', 'shown', 'shown', 'shown', 'shown'] }
const ENTRANCE = { outcomes: ['shown', 'shown', 'onward', 'onward', 'onward'] }
const PERSON = { outcomes: ['to sign-in', 'to sign-in', 'shown', 'shown', 'shown'] }
const SUPPORT = { outcomes: ['to sign-in', 'to sign-in', 'not found', 'shown', 'shown'], forStaff: true }
const ADMIN = { outcomes: ['to sign-in', 'to sign-in', 'not found', 'not found', 'shown'], forStaff: true }

/** A page about the owner's Relying Party. */
const ofParty = (section) => ({
  outcomes: ['to sign-in', 'to sign-in', 'not found', 'not found', 'not found'],
  address: ({ partyId }) => `/portal/developer/${partyId}${section}`,
  shows: 'partyName',
})

const searching = (path) => ({ address: ({ email }) => `${path}?q=${email.slice(0, 20)}`, shows: 'email' })

/** `shows` names what the rightful reader finds there, which proves that a leak would be found too. */
export const PAGES = {
  '/mailbox': { ...PUBLIC, address: () => '/mailbox?to=nobody@example.test' },
  '/portal/sign-in': ENTRANCE,
  '/portal/sign-up': ENTRANCE,
  '/portal/forgot-password': PUBLIC,
  '/portal/reset': PUBLIC,
  '/portal/enrol': PUBLIC,
  '/portal/link': { ...PUBLIC, address: () => `/portal/link?code_challenge=${CHALLENGE}`, shows: 'email' },
  '/portal/goodbye': PUBLIC,
  '/portal': { ...PERSON, shows: 'walletId' },
  '/portal/lost': { ...PERSON, address: ({ revokedId }) => `/portal/lost?wallet=${revokedId}`, shows: 'factorId' },
  '/portal/security': { ...PERSON, shows: 'factorId' },
  '/portal/data': { ...PERSON, shows: 'email' },
  '/portal/developer': { ...PUBLIC, shows: 'partyName' },
  '/portal/developer/new': PERSON,
  '/portal/developer/inspect': PERSON,
  '/portal/developer/[party]': ofParty(''),
  '/portal/developer/[party]/playground': ofParty('/playground'),
  '/portal/developer/[party]/requests': { ...ofParty('/requests'), shows: 'requestId' },
  '/portal/developer/[party]/requests/[id]': {
    ...ofParty(''),
    address: ({ partyId, requestId }) => `/portal/developer/${partyId}/requests/${requestId}`,
  },
  '/portal/developer/[party]/webhooks': { ...ofParty('/webhooks'), shows: 'webhookId' },
  '/portal/developer/[party]/erasures': ofParty('/erasures'),
  '/portal/developer/[party]/keys': { ...ofParty('/keys'), shows: 'keyId' },
  '/portal/developer/[party]/certificates': ofParty('/certificates'),
  '/portal/developer/[party]/settings': ofParty('/settings'),
  '/portal/staff': SUPPORT,
  '/portal/staff/relying-parties': {
    ...SUPPORT,
    address: ({ partyId }) => `/portal/staff/relying-parties?q=${partyId}`,
    shows: 'partyName',
  },
  '/portal/staff/relying-parties/[id]': {
    ...SUPPORT,
    address: ({ partyId }) => `/portal/staff/relying-parties/${partyId}`,
    shows: 'email',
  },
  '/portal/staff/accounts': { ...SUPPORT, ...searching('/portal/staff/accounts') },
  '/portal/staff/accounts/[id]': { ...SUPPORT, address: ({ id }) => `/portal/staff/accounts/${id}`, shows: 'email' },
  '/portal/staff/wallets': { ...SUPPORT, ...searching('/portal/staff/wallets') },
  '/portal/staff/credentials': SUPPORT,
  '/portal/staff/offers': SUPPORT,
  '/portal/staff/incidents': ADMIN,
  '/portal/staff/rules': { ...ADMIN, shows: 'ruleName' },
  '/portal/staff/audit': ADMIN,
}

export const ROUTES = {
  '/mailbox/messages': { ...PUBLIC, address: () => '/mailbox/messages?to=nobody@example.test' },
  '/portal/export': { outcomes: ['sign_in_needed', 'sign_in_needed', 'shown', 'shown', 'shown'], shows: 'walletId' },
}

/** A server function can be called from any page, so each would need rows of its own here. */
export const SERVER_FUNCTION_FILES = []

// Each takes what those who are admitted get: `done`, or the refusal of the action itself.
const OUT = 'sign_in_needed'
const anyone = (ok) => [ok, ok, ok, ok, ok]
const password = (ok) => [OUT, ok, ok, ok, ok]
const person = (ok) => [OUT, OUT, ok, ok, ok]
const support = (ok) => [OUT, OUT, 'forbidden', ok, ok]
const admin = (ok) => [OUT, OUT, 'forbidden', 'forbidden', ok]

const fresh = true
const case_reference = 'T-1'
const noSource = { source_id: randomUUID(), case_reference }
const longAgo = { cause: 'key_compromise', from: '2001-01-01T00:00:00Z', until: '2001-01-02T00:00:00Z' }

/** An action on the owner's Relying Party. */
const onParty = (input = () => ({})) => ({
  outcomes: person('not_found'),
  input: (owner) => ({ party: owner.partyId, ...input(owner) }),
})

export const ACTIONS = {
  'sign-up': { outcomes: anyone('weak_password'), input: ({ email }) => ({ email, password: 'weak', consent: true }) },
  'verify-email': { outcomes: anyone('sign_up_expired'), input: () => ({ ticket: 'ticket', code: '123456' }) },
  'sign-in': { outcomes: anyone('wrong_password'), input: ({ email }) => ({ email, password: 'wrong' }) },
  'request-reset': { outcomes: anyone('done'), input: () => ({ email: newEmail() }) },
  'redeem-password-link': { outcomes: anyone('link_expired'), input: () => ({ token: 'token', password: 'weak' }) },

  'challenge-passkey': { outcomes: password('no_passkey') },
  'second-factor': { outcomes: password('wrong_code'), input: () => ({ code: 'wrong' }) },
  'sign-out': { outcomes: password('done'), endsSession: true },

  'begin-app': { outcomes: person('done'), fresh },
  'add-app': { outcomes: person('wrong_code'), fresh, input: () => ({ code: 'wrong' }) },
  'begin-passkey': { outcomes: person('done'), fresh },
  'add-passkey': {
    outcomes: person('passkey_refused'),
    fresh,
    input: ({ browser }) => ({ registration: softAuthenticator(browser.url).register(CHALLENGE) }),
  },
  'remove-factors': { outcomes: person('not_found'), fresh, input: ({ factorId }) => ({ ids: [factorId] }) },
  'renew-recovery-codes': { outcomes: person('done'), fresh },
  'change-password': {
    outcomes: person('weak_password'),
    fresh,
    input: () => ({ current: 'wrong', password: 'weak' }),
  },
  'end-session': { outcomes: person('not_found'), input: ({ sessionId }) => ({ id: sessionId }) },
  'end-other-sessions': { outcomes: person('done') },
  'link-wallet': { outcomes: person('done'), input: () => ({ code_challenge: CHALLENGE, consent: true }) },
  'revoke-wallet': {
    outcomes: person('not_found'),
    fresh,
    input: ({ walletId }) => ({ id: walletId, reason: 'lost' }),
  },
  'purge-account': {
    outcomes: [OUT, OUT, 'wrong_email', 'staff_account', 'staff_account'],
    fresh,
    input: ({ email }) => ({ email }),
  },

  'staff-revoke-wallet': {
    outcomes: support('already_revoked'),
    fresh,
    input: ({ revokedId }) => ({ id: revokedId, reason: 'security', case_reference }),
  },
  'lift-bar': { outcomes: admin('not_barred'), fresh, input: ({ id }) => ({ account_id: id, case_reference }) },
  'preview-rule': { outcomes: admin('done'), input: () => ({ model: randomUUID() }) },
  'add-rule': { outcomes: admin('done'), fresh, input: () => ({ name: 'A weakness', model: randomUUID() }) },
  'remove-rule': { outcomes: admin('not_found'), fresh, input: () => ({ id: randomUUID() }) },
  'revoke-by-rule': { outcomes: admin('not_found'), fresh, input: () => ({ id: randomUUID(), case_reference }) },

  'register-party': { outcomes: person('required'), input: () => ({ application: application({ name: '' }) }) },
  'amend-party': onParty(() => ({ application: application() })),
  'withdraw-change': onParty(),
  'delete-party': { ...onParty(({ partyName }) => ({ party_name: partyName })), fresh },
  'prove-domain': onParty(() => ({ domain: 'localhost', method: 'file' })),
  'create-key': { ...onParty(() => ({ key_name: 'Mine now' })), fresh },
  'rotate-key': { ...onParty(({ keyId }) => ({ id: keyId, grace: 'none' })), fresh },
  'revoke-key': onParty(({ keyId }) => ({ id: keyId })),
  'try-request': onParty(() => ({ request: { preset: 'age_over_18' } })),
  'watch-request': onParty(({ ticket }) => ({ ticket })),
  'delete-request': onParty(({ requestId }) => ({ id: requestId })),
  'add-webhook': { ...onParty(({ browser }) => ({ url: `${browser.url}/healthz` })), fresh },
  'delete-webhook': onParty(({ webhookId }) => ({ id: webhookId })),
  'ping-webhook': onParty(({ webhookId }) => ({ id: webhookId })),
  'resend-delivery': onParty(({ deliveryId }) => ({ id: deliveryId })),
  'answer-erasure': onParty(({ erasureId }) => ({ id: erasureId, outcome: 'erased' })),
  'inspect-credential': { outcomes: person('done'), input: () => ({ content: '' }) },
  'create-signing-request': onParty(() => ({ country: 'DE' })),
  'import-access-certificate': { ...onParty(() => ({ content: '' })), fresh },
  'import-registration-certificate': { ...onParty(() => ({ use: 'age_check', content: '' })), fresh },
  'drop-imported-certificates': { ...onParty(), fresh },
  'replace-signing-key': { ...onParty(), fresh },
  'approve-party': { outcomes: support('wrong_state'), fresh, input: ({ partyId }) => ({ id: partyId, seen: '' }) },
  'reject-party': {
    outcomes: support('wrong_state'),
    fresh,
    input: ({ partyId }) => ({ id: partyId, seen: '', explanation: 'No' }),
  },
  'suspend-party': { outcomes: support('not_found'), fresh, input: () => ({ id: randomUUID(), explanation: 'No' }) },
  'reinstate-party': { outcomes: support('wrong_state'), fresh, input: ({ partyId }) => ({ id: partyId }) },

  'make-offer': {
    outcomes: support('not_found'),
    fresh,
    input: () => ({ ...noSource, offer: { credential_configuration_id: 'library_card_sd_jwt', subject: 'nobody' } }),
  },
  'complete-offer': {
    outcomes: support('not_found'),
    fresh,
    input: () => ({ ...noSource, id: randomUUID(), claims: {} }),
  },
  'report-event': {
    outcomes: support('not_found'),
    fresh,
    input: () => ({ ...noSource, report: { subject: 'nobody', event: 'revoked' } }),
  },
  'change-credential': {
    outcomes: support('not_found'),
    fresh,
    input: () => ({ id: randomUUID(), change: 'order', case_reference }),
  },
  'preview-incident': { outcomes: admin('done'), input: () => longAgo },
  'revoke-for-incident': { outcomes: admin('done'), fresh, input: () => ({ ...longAgo, case_reference }) },
}
