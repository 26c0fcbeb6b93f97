import { expect, test } from 'vitest'
import { reachOf } from './contacts'

const entry = (address, presented) => ({
  party: { id: 'club-1' },
  contacts: { supportUris: [`mailto:${address}`] },
  presented,
})

test('a request that was only opened does not change where an erasure request goes', () => {
  const [opened, answered] = [entry('other@club.example', []), entry('help@club.example', [{ type: 'card' }])]
  const addressIn = (log) => reachOf(log, 'club-1', false).support[0].address
  expect([addressIn([opened, answered]), addressIn([opened])]).toEqual(['help@club.example', 'other@club.example'])
})
