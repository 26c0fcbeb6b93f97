import type { Bytes } from '@/lib/formats/bytes'
import { type StatusReader, statusReader } from '@/lib/protocol/status/status-reader'
import { privateFetch } from '../http'
import type { Environment } from '../wallet'

export const statusReaderFor = (env: Environment, anchors: () => Promise<Bytes[]>): StatusReader =>
  statusReader({
    fetch: (url, init) => privateFetch(env, url, init),
    anchors,
    now: env.now,
    allowLoopbackHttp: env.settings.allowLoopbackHttp,
  })
