// The two state machines, as plainly as they can be put. It shares no code with Tessera.

export const newCredential = (startsOn, endsOn) => ({ startsOn, endsOn, revoked: false, suspenders: new Set() })

export function stateOf({ startsOn, endsOn, revoked, suspenders }, day) {
  if (revoked) return 'revoked'
  if (day >= endsOn) return 'expired'
  if (suspenders.size > 0) return 'suspended'
  return day < startsOn ? 'issued' : 'valid'
}

export const lives = (credential, day) => !['revoked', 'expired'].includes(stateOf(credential, day))

export const bitsOf = ({ revoked, suspenders }) => (revoked ? 1 : suspenders.size > 0 ? 2 : 0)

/** Returns whether anything changed. */
export function apply(credential, day, event, party) {
  if (!lives(credential, day)) return false
  if (event === 'revoke') credential.revoked = true
  else if (credential.isPid || credential.suspenders.has(party) === (event === 'suspend')) return false
  else if (event === 'suspend') credential.suspenders.add(party)
  else credential.suspenders.delete(party)
  return true
}

export function walletStateOf({ activated, pid }, day) {
  if (!activated) return 'installed'
  return pid && stateOf(pid, day) === 'valid' ? 'valid' : 'operational'
}
