import type { RequestHandler } from 'express'

/** Credo leaves CORS to the app around it. This is what a wallet in a browser needs. */
export const allowBrowsers: RequestHandler = (request, response, next) => {
  response.set({
    'access-control-allow-origin': '*',
    'access-control-allow-headers': request.get('access-control-request-headers') ?? '',
    'access-control-expose-headers': 'dpop-nonce, www-authenticate',
  })
  if (request.method === 'OPTIONS') response.sendStatus(204)
  else next()
}
