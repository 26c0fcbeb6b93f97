import { processInfo } from './process-info.mjs'

/**
 * npm runs scripts through a shell that may die of a signal without passing it on. So a process that npm started
 * takes the end of that shell, or of npm, as its SIGTERM. The tests ask for the same with TESSERA_STOP_WITH_PARENT.
 * @returns {void}
 */
export function stopWithParent() {
  const startedByNpm = /^["']?(node (bin|scripts)\/|tessera\b)/.test(process.env.npm_lifecycle_script ?? '')
  if (!startedByNpm && !process.env.TESSERA_STOP_WITH_PARENT) return

  const parent = process.ppid
  const info = processInfo(parent)
  const npm = info?.name?.endsWith('sh') ? info.parent : undefined
  const timer = setInterval(() => {
    if (process.ppid === parent && (!npm || processInfo(npm))) return
    clearInterval(timer)
    process.kill(process.pid, 'SIGTERM')
  }, 100).unref()
}
