import { subscribe } from 'node:diagnostics_channel'

// Preloaded into a server: logs the header that a request names, as a careless line of code would.
subscribe('http.server.request.start', ({ request: { headers } }) => {
  if (!headers['x-leak']) return
  const log = globalThis[Symbol.for('tessera.singletons')].get('log')
  log.debug({ header: headers[headers['x-leak']] }, 'planted')
})
