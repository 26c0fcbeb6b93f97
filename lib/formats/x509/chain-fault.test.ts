import { expect, test } from 'vitest'
import { faultyChains } from '../testing/faulty-chains'
import { now } from '../testing/fixtures'
import { ALWAYS, createTestCa } from '../testing/test-pki'
import { createRootCertificate } from './issue-certificate'
import { validatePath } from './validate-chain'

const ca = await createTestCa('Root')
const { chain } = await ca.issueSigner({ name: 'Leaf' })
const leaf = { name: 'Leaf', issuerName: 'Root' }

const faultOf = (sent, anchors = [ca.anchor]) =>
  validatePath(sent, anchors, now).then(
    () => undefined,
    (error) => error.chainFault,
  )

test.each(await faultyChains(ca))(
  '$problem is laid to certificate $position',
  async ({ signer, name, ...expected }) => {
    const fault = await faultOf(signer.chain)
    expect(fault).toMatchObject(expected)
    expect([fault.links.length, fault.links[fault.position].name]).toEqual([signer.chain.length, name])
  },
)

test('an authority that is not trusted is named by the certificate that it issued', async () => {
  expect(await faultOf(chain, [])).toEqual({ problem: 'unknown_authority', position: 0, links: [leaf] })
})

test('an anchor at fault is added to the links that were sent', async () => {
  const old = await createRootCertificate({
    ...ALWAYS,
    name: 'Root',
    signer: ca.signer,
    notAfter: new Date('2021-01-01'),
  })
  expect(await faultOf(chain, [old])).toMatchObject({
    problem: 'expired',
    position: 1,
    links: [leaf, { name: 'Root' }],
  })
})

test('a certificate that cannot be read has a place but no name', async () => {
  expect(await faultOf([...chain, Uint8Array.of(1)])).toEqual({ problem: 'unreadable', position: 1, links: [leaf] })
})
