import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { isPublicAddress, lookUpPublic, namesPrivateHost } from './public-address'

// Text only: nothing here opens a connection.

test.each(['93.184.215.14', '172.32.0.1', '2606:2800:21f:cb07::1'])('%s is public', (address) => {
  expect(isPublicAddress(address)).toBe(true)
})

test.each([
  ...[
    '0.0.0.0',
    '10.1.2.3',
    '100.64.0.1',
    '127.0.0.2',
    '169.254.1.1',
    '172.31.0.1',
    '192.168.0.1',
    '198.18.0.1',
    '224.0.0.1',
  ],
  ...[
    '::',
    '::1',
    'fc00::1',
    'fe80::1',
    'fec0::1',
    '::ffff:10.0.0.1',
    '::10.0.0.1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    '2001::1',
  ],
  'no address',
])('%s is not', (address) => {
  expect(isPublicAddress(address)).toBe(false)
})

test.each([
  ['0x7f.1', true],
  ['localhost.', true],
  ['shop.localhost', true],
  ['database', true],
  ['database.internal', true],
  ['bank.example', false],
  ['localhost.bank.example', false],
])('whether %s names a private host: %s', (host, expected) => {
  expect(namesPrivateHost(new URL(`https://${host}/`))).toBe(expected)
})

test.each([true, false])('a name that resolves to loopback is refused (all: %s)', (all) =>
  expect(promisify(lookUpPublic)('localhost', { all })).rejects.toMatchObject({ code: 'private_address' }),
)

test('a public address is passed on in the form that was asked for', async () => {
  const lookUp = (all) => promisify(lookUpPublic)('93.184.215.14', { all })
  expect([await lookUp(false), await lookUp(true)]).toEqual([
    '93.184.215.14',
    [{ address: '93.184.215.14', family: 4 }],
  ])
})
