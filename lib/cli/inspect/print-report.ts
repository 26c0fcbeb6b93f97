import { type Claims, isJsonObject, type Json } from '@/lib/formats/credential'
import type { Check, CheckId, CredentialReport, Need, Report } from '@/lib/protocol/inspect/report'
import { visible } from '@/lib/verifier/workbench/print-value'

const FORMATS = { 'dc+sd-jwt': 'SD-JWT VC', 'sd-jwt': 'SD-JWT', mso_mdoc: 'mdoc', unknown: 'Unreadable input' }

const FLAGS: Record<Need, string> = {
  trust: '--trust FILE',
  transcript: '--transcript HEX',
  nonce: '--nonce TEXT',
  audience: '--audience TEXT',
  status: '--status',
}

/** A portrait would fill the screen. */
const MAX_VALUE_LENGTH = 200

const words = (id: string): string => id.replaceAll('_', ' ')

const namesOf = (ids: CheckId[]): string => [...new Set(ids)].map(words).join(', ')

const indented = (lines: string[]): string[] => lines.map((line) => `  ${line}`)

const section = (title: string, lines: string[]): string[] => (lines.length > 0 ? ['', title, ...indented(lines)] : [])

function valueText(value: Json): string {
  const text = JSON.stringify(value)
  if (text.length <= MAX_VALUE_LENGTH) return text
  return `${text.slice(0, 60)}… (${text.length} characters; --json has them all)`
}

function valueLines(values: Claims | Json[]): string[] {
  return Object.entries(values).flatMap(([name, value]) => {
    const isLongList = Array.isArray(value) && JSON.stringify(value).length > MAX_VALUE_LENGTH / 2
    const members = isLongList || isJsonObject(value) ? valueLines(value) : []
    const label = /^[\w.:#@/-]+$/.test(name) ? name : JSON.stringify(name)
    return members.length > 0 ? [`${label}:`, ...indented(members)] : [`${label}: ${valueText(value)}`]
  })
}

function checkLine({ id, result, reason, code, needs }: Check): string {
  const label = result === 'failed' ? 'FAILED' : words(result)
  const end = (code ? ` [${code}]` : '') + (needs ? ` Give ${FLAGS[needs]}.` : '')
  return `${label.padEnd(12)} ${words(id).padEnd(17)} ${reason}${end}`
}

function credentialLines(credential: CredentialReport): string[] {
  const { format, kind, found_at, status_list, certificates, claims, decoded, checks } = credential
  const facts = {
    Type: credential.type,
    Issuer: credential.issuer,
    'Valid from': credential.valid_from,
    'Valid until': credential.valid_until,
    'Status list': status_list && `${status_list.uri}, entry ${status_list.idx}`,
  }
  const chain = certificates.flatMap(({ subject, issuer, valid_from, valid_until }, index) => [
    `${index + 1}. ${subject}`,
    `   issued by ${issuer}, for ${valid_from} to ${valid_until}`,
  ])
  const hasClaims = Object.keys(claims).length > 0
  return [
    [FORMATS[format], kind, found_at && `at ${found_at}`].filter(Boolean).join(' '),
    ...indented(Object.entries(facts).flatMap(([name, value]) => (value ? [`${name.padEnd(12)} ${value}`] : []))),
    ...section('Certificates', chain),
    ...section(credential.verdict === 'valid' ? 'Claims' : 'Claims (not verified)', valueLines(claims)),
    ...section('Decoded', hasClaims || credential.verdict === 'valid' ? [] : valueLines(decoded)),
    ...section('Checks', checks.map(checkLine)),
    '',
  ]
}

function trustText({ source, certificates, keys }: Report['trust']): string {
  const count = certificates + keys
  const anchors = `${count} trust ${count === 1 ? 'anchor' : 'anchors'}`
  return { given: `${anchors} from --trust`, installation: `the installation's ${anchors}`, none: 'no trust anchor' }[
    source
  ]
}

function verdictText({ verdict, failed, missing, credentials }: Report): string {
  if (verdict === 'invalid') return `NOT VALID. Failed: ${namesOf(failed)}.`
  if (verdict === 'incomplete') return `NOT VALID, since this could not be checked: ${namesOf(missing)}.`
  const open = credentials.flatMap(({ checks }) => checks).filter(({ result }) => result === 'not_checked')
  return open.length > 0 ? `VALID. Not checked: ${namesOf(open.map(({ id }) => id))}.` : 'VALID.'
}

/** Every line goes through `visible`, so that nothing in a credential can steer the terminal or forge a line. */
export function printReport(report: Report): string {
  const summary = [`Checked at ${report.checked_at} with ${trustText(report.trust)}.`, verdictText(report)]
  return [...report.credentials.flatMap(credentialLines), ...summary].map(visible).join('\n')
}
