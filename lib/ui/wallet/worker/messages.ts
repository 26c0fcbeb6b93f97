/** From a page to the worker: serve this page too. */
export const CLAIM_PAGES = 'claim pages'
