import { describe, expect, it } from 'vitest'
import { linkInLocation, parseLink } from './parse-link'

const requestUri = 'https://rp.example/r?a=1&b=%2B'
const query = new URLSearchParams({ client_id: 'x509_hash:abc', request_uri: requestUri })
const link = `openid4vp://?${query}`
const wallet = 'https://wallet.example/wallet'

describe('parseLink', () => {
  it.each([
    ['as it is', link],
    ['with a host', `haip-vp://authorize?${query}`],
    ['in the scheme of the EU reference wallet', `eudi-openid4vp://?${query}`],
    ['in the scheme of ETSI', `eu-eaap://?${query}`],
    ['in the scheme of ISO 18013-7', `mdoc-openid4vp://?${query}`],
    ['with its scheme in capitals', `OPENID4VP://?${query}`],
    ['in quotes and spaces', `  “${link}” \n`],
    ['in angle brackets', `<${link}>`],
    ['wrapped over lines', `${link.slice(0, 30)}\r\n  ${link.slice(30)}`],
    ["in a wallet address's fragment", `${wallet}#link=${encodeURIComponent(link)}`],
    ["as a wallet address's parameters", `${wallet}?${query}`],
  ])('reads a request %s, decoding it once', (_, text) => {
    const { kind, parameters } = parseLink(text)
    expect([kind, parameters.get('request_uri')]).toEqual(['request', requestUri])
  })

  it.each([
    'openid-credential-offer://?credential_offer=%7B%7D',
    'haip-vci://?credential_offer_uri=x',
    'eu-eaa-offer://?credential_offer_uri=x',
  ])('takes %s for an offer', (text) => expect(parseLink(text).kind).toBe('offer'))

  it.each([
    '',
    'hello',
    `other-wallet://?${query}`,
    'https://shop.example/',
    'openid-credential-offer://?other=1',
    `javascript:alert(1)?${query}`,
    `${wallet}#link=${encodeURIComponent(`file:///x?${query}`)}`,
    `${wallet}#link=%`,
  ])('does not understand %j', (text) => {
    expect(() => parseLink(text)).toThrow(expect.objectContaining({ code: 'link_not_understood' }))
  })
})

it.each([
  [`${wallet}#link=${encodeURIComponent(link)}`, link],
  [`${wallet}?${query}`, `${wallet}?${query}`],
  [`${wallet}#settings`, undefined],
  [`${wallet}/callback?code=1&state=2`, undefined],
])('the address %s carries the link %s', (href, carried) => expect(linkInLocation(href)).toBe(carried))
