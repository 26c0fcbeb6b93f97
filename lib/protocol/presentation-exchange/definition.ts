// The Presentation Definition of DIF Presentation Exchange 2, within the limits of a DCQL query.
import { z } from 'zod'
import { LEGACY_SD_JWT_VC_TYPE, SD_JWT_VC_TYPE } from '@/lib/formats/sd-jwt/registered-claims'

const name = z.string().min(1).max(512)

const purpose = z.string().optional().catch(undefined)

const formatsSchema = z.record(name, z.unknown()).optional()

const fieldSchema = z.object({
  path: z.array(z.string().max(1024)).min(1).max(8),
  filter: z.record(z.string(), z.unknown()).optional(),
  optional: z.boolean().optional(),
  predicate: z.unknown().optional(),
  // The examples of the early drafts have it in quotes.
  intent_to_retain: z.union([z.boolean(), z.stringbool()]).optional(),
})

const descriptorSchema = z.object({
  id: name,
  purpose,
  group: z.array(name).max(1024).optional(),
  format: formatsSchema,
  constraints: z.looseObject({ fields: z.array(fieldSchema).max(128).optional() }),
})

export type Requirement = {
  rule: 'all' | 'pick'
  count?: number
  min?: number
  max?: number
  from?: string
  from_nested?: Requirement[]
}

const requirementSchema = (depth: number): z.ZodType<Requirement> =>
  z
    .object({
      rule: z.enum(['all', 'pick']),
      count: z.int().min(1).optional(),
      min: z.int().min(0).optional(),
      max: z.int().min(1).optional(),
      from: name.optional(),
      from_nested: (depth > 0
        ? z
            .array(requirementSchema(depth - 1))
            .min(1)
            .max(32)
        : z.never('is nested too deeply')
      ).optional(),
    })
    .refine(({ from, from_nested }) => !from !== !from_nested, 'must have one of from and from_nested')

export const definitionSchema = z.object({
  id: name,
  purpose,
  format: formatsSchema,
  input_descriptors: z
    .array(descriptorSchema)
    .min(1)
    .max(32)
    .refine((all) => new Set(all.map(({ id }) => id)).size === all.length, 'must not use an id twice'),
  submission_requirements: z.array(requirementSchema(2)).min(1).max(32).optional(),
})

export type Definition = z.infer<typeof definitionSchema>
export type Descriptor = z.infer<typeof descriptorSchema>
export type Field = z.infer<typeof fieldSchema>

/** Which input descriptor stands for which credential query. `format` is spelt as in the definition. */
export const correspondenceSchema = z.object({
  definitionId: z.string(),
  descriptors: z.array(z.object({ id: z.string(), queryId: z.string(), format: z.string() })),
})

export type Correspondence = z.infer<typeof correspondenceSchema>

/** SD-JWT VC got its present name in draft 23. */
export const currentFormat = (format: string): string => (format === LEGACY_SD_JWT_VC_TYPE ? SD_JWT_VC_TYPE : format)
