import type { IncomingMessage, ServerResponse } from 'node:http'

const DESCRIPTION = 'The path is not percent-encoded UTF-8.'

/** Next answers such a path with a 500, before any route sees it. Returns whether the request was refused. */
export function refuseBadPath(request: IncomingMessage, response: ServerResponse): boolean {
  const path = request.url?.split('?', 1)[0] ?? ''
  try {
    decodeURIComponent(path)
    return false
  } catch {
    const [type, body] = path.includes('/v1/')
      ? [
          'application/problem+json',
          { type: 'about:blank', title: 'Bad Request', status: 400, code: 'invalid_request', detail: DESCRIPTION },
        ]
      : ['application/json', { error: 'invalid_request', error_description: DESCRIPTION }]
    response.writeHead(400, { 'content-type': type }).end(JSON.stringify(body))
    return true
  }
}
