import type { z } from 'zod'
import { sealer } from '@/lib/platform/keys/sealed'
import { requestStateSchema } from '@/lib/protocol/verifier-api/requests'
import { DATA_KEY } from '../keys'

const resultSchema = requestStateSchema.pick({ credentials: true, error: true })

export type Result = z.infer<typeof resultSchema>

export const results = sealer(DATA_KEY, 'result', resultSchema)
