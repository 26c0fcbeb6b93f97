import { expect, test } from 'vitest'
import { PID_ENTRY, queryForTicked } from './credential-catalogue'

test('nationalities are asked for entry by entry, since some wallets would send the empty array', () => {
  const [sdJwt] = queryForTicked([{ entry: PID_ENTRY, claims: ['nationalities'] }]).credentials
  expect(sdJwt.claims).toEqual([{ path: ['nationalities', null] }])
})
