import { NODATA, NOTFOUND, Resolver } from 'node:dns/promises'
import { config } from '@/lib/platform/config'
import { callOut } from '@/lib/platform/http/call-out'
import type { Domain, Finding, ProofMethod } from './domain'

async function inDns({ recordName, value }: Domain): Promise<Finding> {
  const resolver = new Resolver({ timeout: 3000, tries: 2 })
  const { dnsServers } = config()
  if (dnsServers) resolver.setServers(dnsServers)
  try {
    // A record comes in pieces of up to 255 bytes.
    const records = (await resolver.resolveTxt(recordName)).map((pieces) => pieces.join('').trim())
    return { outcome: records.includes(value) ? 'proven' : 'wrong_record' }
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException
    return code === NOTFOUND || code === NODATA ? { outcome: 'no_record' } : { outcome: 'dns_failed', detail: code }
  }
}

async function inFile({ fileUrl, value }: Domain): Promise<Finding> {
  const answer = await callOut(fileUrl, { maxBytes: 8192 })
  if ('failure' in answer) return { outcome: 'unreachable', detail: answer.failure }
  if (answer.status !== 200) return { outcome: 'bad_status', detail: String(answer.status) }
  return { outcome: answer.text.split('\n').some((line) => line.trim() === value) ? 'proven' : 'wrong_file' }
}

export const lookForProof = (domain: Domain, method: ProofMethod): Promise<Finding> =>
  method === 'dns' ? inDns(domain) : inFile(domain)
