import { afterEach, expect, test, vi } from 'vitest'
import { reloadConfig } from '../config'
import { findClientAddress } from './client-address'

const PEER = '203.0.113.9'

afterEach(() => void vi.unstubAllEnvs())

function addressOf(proxies, forwarded, remoteAddress = PEER) {
  vi.stubEnv('TESSERA_TRUSTED_PROXIES', String(proxies))
  reloadConfig()
  return findClientAddress({ headers: { 'x-forwarded-for': forwarded }, socket: { remoteAddress } })
}

test.each([
  ['without a trusted proxy the header is ignored', 0, '192.0.2.1', PEER],
  ['behind one proxy the last entry counts', 1, '192.0.2.1, 192.0.2.2', '192.0.2.2'],
  ['behind two proxies the last but one counts', 2, '192.0.2.1, 192.0.2.2, 192.0.2.3', '192.0.2.2'],
  ['with too few entries the peer counts', 2, '192.0.2.1', PEER],
  ['without the header the peer counts', 1, undefined, PEER],
  ['with an entry that is no address the peer counts', 1, 'unknown', PEER],
])('%s', (_, proxies, forwarded, expected) => {
  expect(addressOf(proxies, forwarded)).toBe(expected)
})

test.each([
  ['::ffff:192.0.2.1', '192.0.2.1'],
  ['2001:db8:1:2:3:4:5:6', '2001:db8:1:2::/64'],
  ['2001:0DB8:0001:0002::7', '2001:db8:1:2::/64'],
  ['2001:db8::1', '2001:db8:0:0::/64'],
  ['2001:db8::3:4:5:6:7', '2001:db8:0:3::/64'],
  ['fe80::1%eth0', 'fe80:0:0:0::/64'],
  ['::1', '0:0:0:0::/64'],
])('%s counts as %s', (address, network) => {
  expect(addressOf(0, undefined, address)).toBe(network)
})
