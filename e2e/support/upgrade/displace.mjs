import { ServerResponse } from 'node:http'
import { Socket } from 'node:net'

// Credentials name an address and expire. These two let a process live at the address and on the day of a fixture.

/** Nothing listens here: `redirectOrigin` sends its connections on. */
export const ORIGIN = 'http://localhost:4508'

/** Long ago, so that a test that leans on the real clock fails at once and not in a year. */
export const WRITTEN_AT = Date.parse('2025-03-03T10:00:00Z')

/** Returns what undoes it. */
export function shiftClock(offsetMs) {
  const RealDate = Date
  const realNow = Date.now
  const { writeHead } = ServerResponse.prototype
  RealDate.now = () => realNow() + offsetMs
  globalThis.Date = new Proxy(RealDate, {
    construct: (target, args, subclass) => Reflect.construct(target, args.length > 0 ? args : [target.now()], subclass),
  })
  // Node would write the real time, and a wallet sets its clock by this header.
  ServerResponse.prototype.writeHead = function (...args) {
    this.setHeader('date', new Date().toUTCString())
    return writeHead.apply(this, args)
  }
  return () => {
    RealDate.now = realNow
    globalThis.Date = RealDate
    ServerResponse.prototype.writeHead = writeHead
  }
}

/** Sends this process's connections for `ORIGIN` to the test's own server. Returns what undoes it. */
export function redirectOrigin(port) {
  const { connect } = Socket.prototype
  Socket.prototype.connect = function (...args) {
    // `net.connect` passes its arguments as one array.
    const [options] = args.flat()
    if (String(options?.port) === new URL(ORIGIN).port) options.port = Number(port)
    return connect.apply(this, args)
  }
  return () => {
    Socket.prototype.connect = connect
  }
}

/** The settings with which a server or command does both, through `preload.mjs`. */
export const displacedEnv = (preloadUrl, offsetMs) => ({
  TESSERA_URL: ORIGIN,
  NODE_OPTIONS: `--import=${preloadUrl}`,
  CLOCK_OFFSET_MS: String(offsetMs),
})
