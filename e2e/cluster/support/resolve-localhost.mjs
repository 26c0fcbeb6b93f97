// Stands in for DNS. Names under `localhost` mean loopback (RFC 6761), which Chromium knows and glibc does not.
import dns from 'node:dns'
import { syncBuiltinESMExports } from 'node:module'

const { lookup } = dns
dns.lookup = (hostname, ...rest) => lookup(/(^|\.)localhost$/.test(hostname) ? '127.0.0.1' : hostname, ...rest)
syncBuiltinESMExports()
