import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client'
import { poolUsage } from '@/lib/platform/database/client'
import type { JobRun } from '@/lib/platform/jobs'
import { VERSION } from '@/lib/platform/version'
import type { Answered } from '../server/observe-requests'
import { storedGauges } from './stored-gauges'

export type Metrics = {
  countRequest(answered: Answered): void
  countJob(run: JobRun): void
  contentType: string
  scrape(): Promise<string>
}

const BUCKETS = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 10]

/** Every label takes its values from the code or the settings, never from a request. */
export function createMetrics(): Metrics {
  const registry = new Registry()
  const define = <const L extends string>(name: string, help: string, ...labelNames: L[]) => ({
    name: `tessera_${name}`,
    help,
    labelNames,
    registers: [registry],
  })
  collectDefaultMetrics({ register: registry })
  new Gauge(define('build_info', 'The release.', 'version')).set({ version: VERSION }, 1)

  const requests = new Counter(define('http_requests_total', 'Requests that have ended.', 'route', 'method', 'status'))
  const durations = new Histogram({
    ...define('http_request_duration_seconds', 'From the headers of a request to the end of its answer.', 'route'),
    buckets: BUCKETS,
  })
  // Prometheus keeps `job` for itself.
  const jobRuns = new Counter(define('job_runs_total', 'Runs of background jobs.', 'name', 'outcome'))
  const jobSeconds = new Counter(define('job_seconds_total', 'Time spent in background jobs.', 'name'))
  const jobSuccess = new Gauge(define('job_last_success_timestamp_seconds', 'When a job last ended well.', 'name'))
  const connections = new Gauge(define('database_connections', 'Open connections.', 'pool', 'state'))
  const poolSize = new Gauge(define('database_pool_size', 'The most connections of a pool.', 'pool'))
  const waiting = new Gauge(define('database_pool_waiting', 'Calls that wait for a connection.', 'pool'))
  const refreshStored = storedGauges((...definition) => new Gauge(define(...definition)))

  return {
    countRequest({ route, method, status, seconds }) {
      requests.inc({ route, method, status })
      durations.observe({ route }, seconds)
    },
    countJob({ name, failed, seconds }) {
      jobRuns.inc({ name, outcome: 'ok' }, failed ? 0 : 1)
      jobRuns.inc({ name, outcome: 'failed' }, failed ? 1 : 0)
      jobSeconds.inc({ name }, seconds)
      if (!failed) jobSuccess.setToCurrentTime({ name })
    },
    contentType: registry.contentType,
    async scrape() {
      for (const { pool, size, open, idle, queued } of poolUsage()) {
        connections.set({ pool, state: 'busy' }, open - idle)
        connections.set({ pool, state: 'idle' }, idle)
        poolSize.set({ pool }, size)
        waiting.set({ pool }, queued)
      }
      await refreshStored()
      return registry.metrics()
    },
  }
}
