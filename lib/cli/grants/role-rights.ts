import { PORTAL_ROLES, type Role } from '@/lib/platform/config'

/** Tables are named by patterns. `keys` and `statusOwners` say which rows of the tables that all roles share. */
export type Rights = { write: RegExp[]; read: RegExp[]; keys: string[]; statusOwners: string[] }

const under = (...prefixes: string[]): string[] => prefixes.map((prefix) => `starts_with(purpose, '${prefix}')`)

const SERVICE: Partial<Rights> = {
  write: [/^platform_(key|loose_key|throttle|spent_value)$/],
  read: [/^platform_(trust_anchor|followed_list)$/],
  keys: under('platform/throttle'),
}

const PORTAL: Partial<Rights> = { write: [/^account/, /^platform_mail$/], keys: under('accounts/', 'platform/mail') }

const STATUS_TABLES = /^platform_status_/

const OWN: Record<Role, Partial<Rights>> = {
  // Its page names the certificate of this key.
  wallet: { keys: under('registry/trusted-lists') },
  provider: {
    write: [/^(provider|signer)_/, STATUS_TABLES],
    keys: under('provider/', 'signer/'),
    statusOwners: ['provider'],
  },
  issuer: { write: [/^issuer_/, STATUS_TABLES], keys: under('issuer/'), statusOwners: ['issuer'] },
  verifier: { write: [/^(verifier|shop)_/], keys: under('verifier/', 'shop/') },
  // It certifies the others: it reads what they register, and stores the certificates with them.
  registry: {
    write: [
      /^registry_/,
      STATUS_TABLES,
      /^platform_(trust_anchor|followed_list)$/,
      /^(verifier_certification|issuer_registration)$/,
    ],
    read: [/^(verifier_relying_party|issuer_credential_type)$/],
    keys: [...under('registry/'), 'public_jwk IS NOT NULL'],
    statusOwners: ['registry'],
  },
}

/** What a node with these roles needs of the database. */
export function rightsOf(roles: readonly Role[]): Rights {
  const parts = [
    ...roles.map((role) => OWN[role]),
    roles.some((role) => role !== 'wallet') ? SERVICE : {},
    roles.some((role) => PORTAL_ROLES.includes(role)) ? PORTAL : {},
  ]
  return {
    write: parts.flatMap(({ write = [] }) => write),
    read: [/^_migrations$/, ...parts.flatMap(({ read = [] }) => read)],
    keys: parts.flatMap(({ keys = [] }) => keys),
    statusOwners: parts.flatMap(({ statusOwners = [] }) => statusOwners),
  }
}
