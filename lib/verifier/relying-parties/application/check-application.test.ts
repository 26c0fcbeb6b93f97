import { expect, test } from 'vitest'
import { AGE_CHECK, application } from '@/e2e/support/developer'
import messages from '@/lib/ui/messages/en/developer.json'
import { checkApplication } from './check-application'
import { registeredCredentialsOf } from './registered-use'

const PRODUCTION = { isDemo: false, reservedHosts: ['id.example'] }

const authority = (change) => ({ supervisoryAuthority: { name: 'Authority', country: 'DE', ...change } })
const use = (change) => ({ intendedUses: [{ ...AGE_CHECK, ...change }] })
const custom = (format, ...claims) => use({ ticked: {}, custom: [{ format, type: 'org.example.1', claims }] })
const alsoDomain = (name) => ({ domains: ['wines.example', name] })

test.each([
  [{ legalName: ' ' }, 'legalName', 'required'],
  [{ name: '\u200b \u3164' }, 'name', 'required'],
  [{ name: 'x'.repeat(65) }, 'name', 'too_long'],
  [{ name: 'Bank\nBcc: x' }, 'name', 'not_plain'],
  [{ name: 'Bank\u202e' }, 'name', 'not_plain'],
  [{ name: 'Bank\ud800' }, 'name', 'not_plain'],
  [use({ purpose: '\u2800' }), 'intendedUses.0.purpose', 'required'],
  [{ name: 'Ba\u200dnk' }, 'name', 'not_plain'],
  [{ legalName: 'Τρά\u200bπεζα' }, 'legalName', 'not_plain'],
  [{ url: 'http://wines.example/', redirectUris: [] }, 'url', 'not_https'],
  [{ privacyPolicy: 'javascript:alert(1)' }, 'privacyPolicy', 'not_https'],
  [{ privacyPolicy: 'http://localhost/' }, 'privacyPolicy', 'not_https'],
  [{ privacyPolicy: 'https://user:secret@wines.example/' }, 'privacyPolicy', 'not_https'],
  [{ redirectUris: ['https://wines.example/#x'] }, 'redirectUris.0', 'has_fragment'],
  [{ redirectUris: ['https://sub.wines.example/'], domains: ['wines.example'] }, 'redirectUris.0', 'off_domain'],
  [{ redirectUris: [], domains: ['other.example'] }, 'url', 'off_domain'],
  [{ redirectUris: Array(21).fill('https://wines.example/') }, 'redirectUris', 'too_many'],
  ...['*.wines.example', 'localhost', '192.0.2.1', 'wines.example.', 'a.example:443', 'a.example/b'].map((name) => [
    alsoDomain(name),
    'domains.1',
    'not_domain',
  ]),
  [alsoDomain('ID.example'), 'domains.1', 'reserved_domain'],
  [{ supportUris: [] }, 'supportUris', 'required'],
  [{ supportUris: ['data:text/html,x'] }, 'supportUris.0', 'not_contact'],
  [{ supportUris: ['mailto:a@wines.example?bcc=b@wines.example'] }, 'supportUris.0', 'not_contact'],
  [authority({}), 'supervisoryAuthority.uri', 'no_contact'],
  [authority({ phone: '030 123' }), 'supervisoryAuthority.phone', 'not_phone'],
  [authority({ email: 'nobody' }), 'supervisoryAuthority.email', 'not_email'],
  [authority({ email: 'a@b.example', country: 'XX' }), 'supervisoryAuthority.country', 'no_country'],
  [{ intendedUses: [] }, 'intendedUses', 'required'],
  [{ intendedUses: [AGE_CHECK, AGE_CHECK] }, 'intendedUses.1.id', 'id_repeated'],
  [use({ id: 'Age check' }), 'intendedUses.0.id', 'not_id'],
  [use({ ticked: { pid: ['shoe_size'] } }), 'intendedUses.0.ticked.pid.0', 'malformed'],
  [custom('dc+sd-jwt', 'a//b'), 'intendedUses.0.custom.0.claims.0', 'not_claim'],
  [custom('mso_mdoc', 'a/b/c'), 'intendedUses.0.custom.0.claims.0', 'not_claim'],
])('%j is refused at %s as %s', (change, field, code) => {
  expect(checkApplication(application(change), PRODUCTION).problems[0]).toEqual({ field, code })
  expect(messages.problems).toHaveProperty(code)
})

test.each(['نامه\u200cها', 'Wines ❤\ufe0f'])('the name %s keeps the unseen character that it needs', (name) => {
  expect(checkApplication(application({ name }), PRODUCTION).application.name).toBe(name)
})

test('every field at fault is named at once', () => {
  const { problems } = checkApplication(
    application({ name: '', ...use({ purpose: '' }), ...authority({}) }),
    PRODUCTION,
  )
  expect(problems.map(({ field }) => field)).toEqual(['name', 'supervisoryAuthority.uri', 'intendedUses.0.purpose'])
})

test('values get their usual spelling, which passes again unchanged', () => {
  const given = application({
    url: 'HTTPS://Bücher.example',
    domains: ['BÜCHER.example', 'xn--bcher-kva.example'],
    supportUris: ['help@wines.example', '+49 (30) 123-456'],
    ...use({ ticked: { pid: ['birthdate', 'given_name'], library_card: [] } }),
  })
  const checked = checkApplication(given, PRODUCTION)
  expect(checked.application).toMatchObject({
    url: 'https://xn--bcher-kva.example/',
    domains: ['xn--bcher-kva.example'],
    supportUris: ['mailto:help@wines.example', 'tel:+4930123456'],
  })
  expect(checked.application.intendedUses[0].ticked).toEqual({ pid: ['given_name', 'birthdate'] })
  expect(checkApplication(checked.application, PRODUCTION)).toEqual(checked)
})

test('demo mode takes http on loopback, and nowhere else', () => {
  const demo = { isDemo: true, reservedHosts: [] }
  expect(checkApplication(application({ url: 'http://localhost:4000' }), demo).application.domains).toEqual([
    'localhost',
  ])
  expect(checkApplication(application({ url: 'http://wines.example' }), demo).problems[0].code).toBe(
    'not_https_or_local',
  )
})

test.each([
  ['dc+sd-jwt', 'degrees/*/title', ['degrees', null, 'title']],
  ['mso_mdoc', 'seat', ['org.example.1', 'seat']],
  ['mso_mdoc', 'org.other/seat', ['org.other', 'seat']],
])('in %s the claim %s is registered as %j', (format, claim, path) => {
  expect(registeredCredentialsOf(custom(format, claim).intendedUses[0])).toMatchObject([{ format, claim: [{ path }] }])
})
