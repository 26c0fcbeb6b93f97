import { z } from 'zod'

export const errorResponseSchema = z.looseObject({ error: z.string(), error_description: z.string().optional() })

export type ErrorResponse = z.infer<typeof errorResponseSchema>
