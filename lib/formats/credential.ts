export const CREDENTIAL_FORMATS = ['dc+sd-jwt', 'mso_mdoc'] as const

export type CredentialFormat = (typeof CREDENTIAL_FORMATS)[number]

export type Json = string | number | boolean | null | Json[] | { [name: string]: Json }

/** A credential's attributes. Those of an mdoc are nested by namespace. */
export type Claims = Record<string, Json>

/** A claims path pointer of OpenID4VP: member names, array indices, and `null` for every element. */
export type ClaimPath = (string | number | null)[]
