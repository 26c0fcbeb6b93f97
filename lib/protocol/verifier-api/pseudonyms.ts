import { z } from 'zod'
import { challengeSchema } from '../pseudonym/ceremony'
import { ceremonyResponseSchema } from '../pseudonym/responses'
import { onlyMembers } from '../schemas'

// Pseudonyms in the bodies of /verifier/v1.

const action = z.enum(['register', 'sign_in'])

export const pseudonymRequestSchema = onlyMembers({
  action: action.describe('`register` makes a new pseudonym. `sign_in` proves one that was registered before.'),
  id: z
    .string()
    .max(100)
    .optional()
    .describe('For `sign_in`: takes only this pseudonym, as when you add attributes to an account.'),
  rp_id: z
    .string()
    .max(253)
    .optional()
    .describe("The domain that the pseudonym is for. By default your site's. A pseudonym works under no other."),
  challenge: challengeSchema
    .optional()
    .describe('Fresh random bytes of your own, in base64url, if you verify the WebAuthn response yourself.'),
  require_same_user: z
    .boolean()
    .optional()
    .describe("With `false`, credentials pass although nothing shows that they are in the pseudonym's wallet."),
})

export type PseudonymRequest = z.infer<typeof pseudonymRequestSchema>

const id = z.string().describe('The same at every sign-in, and of no use to any other Relying Party.')

const key = {
  rp_id: z.string(),
  credential_id: z.string().describe("WebAuthn's credential id."),
  public_key: z.string().describe('A COSE key in base64url.'),
}

export const verifiedPseudonymSchema = z.object({
  id,
  action,
  attested_wallet: z
    .literal(true)
    .describe('The key is held by a trusted Wallet Provider, which signs for no revoked wallet. Any other fails.'),
  same_user: z
    .boolean()
    .optional()
    .describe("Where credentials were shown: whether all are bound to the pseudonym's own wallet."),
  webauthn: z
    .object({
      ...key,
      origin: z.string(),
      challenge: z.string(),
      response: ceremonyResponseSchema.describe(
        "WebAuthn's registration or authentication JSON, as the wallet made it.",
      ),
    })
    .describe('All that a WebAuthn library needs to verify it again.'),
})

export type VerifiedPseudonym = z.infer<typeof verifiedPseudonymSchema>

export const pseudonymSchema = z.object({ id, ...key, registered_on: z.iso.date() })

export type Pseudonym = z.infer<typeof pseudonymSchema>
