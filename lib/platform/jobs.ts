import { describeFault, log } from './log'

/** Work that every node may run at the same time without harm. */
export type Job = {
  name: string
  everySeconds: number
  run(now: Date): Promise<void>
  /** Ends work that outlasts a run. */
  stop?(): Promise<void>
}

export type JobRun = { name: string; failed: boolean; seconds: number }

/** Runs each job at once and then at its interval. The returned function stops them and waits for those under way. */
export function runJobs(jobs: Job[], onRun?: (run: JobRun) => void): () => Promise<void> {
  const running = new Map<Job, Promise<void>>()

  function start(job: Job): void {
    if (running.has(job)) return
    const started = performance.now()
    const report = (failed: boolean) =>
      onRun?.({ name: job.name, failed, seconds: (performance.now() - started) / 1000 })
    const run = job
      .run(new Date())
      .then(
        () => report(false),
        (error) => {
          log().error({ job: job.name, fault: describeFault(error) }, 'job failed')
          report(true)
        },
      )
      .finally(() => running.delete(job))
    running.set(job, run)
  }

  const timers = jobs.map((job) => setInterval(start, job.everySeconds * 1000, job).unref())
  jobs.forEach(start)

  return async () => {
    timers.forEach(clearInterval)
    await Promise.all(running.values())
    await Promise.all(jobs.map((job) => job.stop?.()))
  }
}
