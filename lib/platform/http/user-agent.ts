import Bowser from 'bowser'

export type BrowserFacts = { platform?: string; browser?: string; browserVersion?: string }

const asName = (text: string | undefined): string | undefined =>
  text?.replace(/[^\w .-]/g, '').slice(0, 40) || undefined

/** What the browser says of itself. A version is up to four numbers, so that versions can be compared. */
export function describeBrowser(request: Request): BrowserFacts {
  const { os, browser } = Bowser.parse(request.headers.get('user-agent')?.slice(0, 400) || 'unknown')
  return {
    platform: asName(os.name),
    browser: asName(browser.name),
    browserVersion: /^\d{1,9}(\.\d{1,9}){0,3}/.exec(browser.version ?? '')?.[0],
  }
}

/** Such as `Chrome, Android`; empty when the browser says nothing that is known. */
export const deviceLabel = ({ browser, platform }: BrowserFacts): string =>
  [browser, platform].filter(Boolean).join(', ')
