import { expect, test } from 'vitest'
import { newRequestSchema } from '@/lib/protocol/verifier-api/requests'
import { EXAMPLES } from './examples'

test.each(Object.entries(EXAMPLES))('the example %s is a request that the API reads in full', (_, example) => {
  expect(newRequestSchema.parse(example)).toEqual(example)
})
