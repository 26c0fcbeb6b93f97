import type { Operation } from '@/lib/protocol/openapi/api-description'
import type { Pseudonym } from '@/lib/protocol/verifier-api/pseudonyms'

const example: Pseudonym = {
  id: 'r5Kx0mJ2cQe8VbT1nLwY4g',
  rp_id: 'shop.example',
  credential_id: 'mT0s…',
  public_key: 'pQECAyYgASFY…',
  registered_on: '2027-01-15',
}

const common = {
  path: '/verifier/v1/pseudonyms/{id}',
  tag: 'Pseudonyms',
  parameters: [{ name: 'id', in: 'path', description: "The `pseudonym.id` of a request's result." }],
  problems: { 404: "`not_found`: the pseudonym is unknown, another Relying Party's, or invalidated." },
} satisfies Partial<Operation>

export const PSEUDONYM_OPERATIONS: Operation[] = [
  {
    ...common,
    id: 'getPseudonym',
    method: 'get',
    summary: 'Read a pseudonym',
    description: 'All that the verifier keeps of it.',
    success: { status: 200, description: 'It is valid.', body: { schema: 'Pseudonym', example } },
  },
  {
    ...common,
    id: 'invalidatePseudonym',
    method: 'delete',
    summary: 'Invalidate a pseudonym',
    description:
      'From now on a sign-in with it fails with `unknown_pseudonym`. Neither the wallet nor its provider is told.',
    success: { status: 204, description: 'It is gone.' },
  },
]
