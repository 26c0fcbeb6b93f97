import type { ApiDescription, Operation } from '@/lib/protocol/openapi/api-description'
import { ERASURE_EVENT, type Erasure } from '@/lib/protocol/verifier-api/erasures'
import { SIGNATURE_HEADERS } from './webhook-operations'

const open: Erasure = {
  id: '0b6f2c1a-7d34-4e58-9a21-3c5e8f7d6b49',
  status: 'open',
  identified_by: 'pseudonym',
  subject: { pseudonym_id: 'r5Kx0mJ2cQe8VbT1nLwY4g' },
  created_at: '2027-01-15T10:01:12.000Z',
}

const erased: Erasure = { ...open, status: 'erased', subject: undefined, answered_at: '2027-01-15T10:01:13.000Z' }

const tag = 'Erasures'
const parameters: Operation['parameters'] = [{ name: 'id', in: 'path', description: "The erasure's `id`." }]
const problems = { 404: "`not_found`: the erasure is unknown, or another Relying Party's." }

export const ERASURE_OPERATIONS: Operation[] = [
  {
    id: 'listErasures',
    method: 'get',
    path: '/verifier/v1/erasures',
    tag,
    summary: 'List your erasures',
    description: 'Those that wait for your answer come first.',
    success: { status: 200, description: 'The list.', body: { schema: 'ErasureList', example: { erasures: [open] } } },
  },
  {
    id: 'getErasure',
    method: 'get',
    path: '/verifier/v1/erasures/{id}',
    tag,
    summary: 'Read an erasure',
    description: 'While it is open, `subject` says who is meant.',
    parameters,
    success: { status: 200, description: 'The erasure.', body: { schema: 'Erasure', example: open } },
    problems,
  },
  {
    id: 'answerErasure',
    method: 'post',
    path: '/verifier/v1/erasures/{id}/outcome',
    tag,
    summary: 'Answer an erasure',
    description:
      'Only `erased` tells the person that their data is gone. They wait 15 seconds for it; a later answer still counts. You may send the same answer again.',
    parameters,
    body: { schema: 'ErasureAnswer', example: { outcome: 'erased' } },
    success: { status: 200, description: 'It is recorded.', body: { schema: 'Erasure', example: erased } },
    problems: { ...problems, 409: '`erasure_answered`: it has another answer already.' },
  },
]

export const ERASURE_EVENTS: NonNullable<ApiDescription['webhooks']> = [
  {
    id: 'erasureRequested',
    tag,
    summary: 'A person asks to be erased',
    description:
      'Signed and retried like every event. A 2xx status only ends the retries: delete their data, then answer the erasure.',
    parameters: SIGNATURE_HEADERS,
    body: { schema: 'ErasureEvent', example: { type: ERASURE_EVENT, timestamp: open.created_at, data: open } },
  },
]
