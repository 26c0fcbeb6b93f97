import { z } from 'zod'
import { registeredCredentialsSchema } from '@/lib/protocol/registration/registered-claims'
import { localisedSchema } from '../cards/card'

/** What a registrar has signed about a Relying Party and one of its uses. */
const registeredSchema = z.object({
  /** The name in the certificate that signed the registration. */
  registrar: z.string(),
  legalName: z.string().optional(),
  /** Absent when it may ask for anything. */
  credentials: registeredCredentialsSchema.optional(),
  /** Where its entity configuration is. Safe to follow. */
  entityId: z.string().optional(),
  /** Links that are safe to follow: https, mailto and tel. */
  supportUris: z.array(z.string()),
  /** Where to complain. `email` and `phone` are bare values, and `uri` is safe to follow. */
  supervisoryAuthority: z
    .object({
      name: z.string().optional(),
      country: z.string().optional(),
      email: z.string().optional(),
      phone: z.string().optional(),
      uri: z.string().optional(),
    })
    .optional(),
  validFrom: z.iso.datetime().optional(),
  validUntil: z.iso.datetime().optional(),
})

/** Who asks, as the consent screen shows it and the log keeps it. */
export const verifierViewSchema = z.object({
  // From its validated access certificate.
  name: z.string(),
  identifier: z.string().optional(),
  /** The one that its client id names, or else the first of `domains`. */
  domain: z.string().optional(),
  domains: z.array(z.string()),
  /** The authority that issued the access certificate. */
  certifiedBy: z.string(),
  certifiedUntil: z.iso.datetime(),
  /** The thumbprint of the certified key. */
  key: z.string().optional(),

  /** Where the signed request says that its entity configuration is. Safe to follow. */
  entityId: z.string().optional(),
  /** The reason in its request, for which nobody vouches. Only without a valid registration. */
  unregisteredPurpose: z.string().optional(),

  // From its registration certificate; empty without a valid one.
  registration: z.enum(['valid', 'missing', 'invalid']),
  purpose: localisedSchema,
  privacyPolicy: z.string().optional(),
  registered: registeredSchema.optional(),
  /** Claims that it asks for without having registered them. The empty path stands for a whole credential type. */
  unregisteredClaims: z.array(z.array(z.union([z.string(), z.number(), z.null()]))),
})

export type VerifierView = z.infer<typeof verifierViewSchema>

const unregisteredPurposeSchema = verifierViewSchema.pick({ unregisteredPurpose: true })

export const unregisteredPurposeOf = (entry: { verifier?: unknown }): string | undefined =>
  unregisteredPurposeSchema.safeParse(entry.verifier).data?.unregisteredPurpose
