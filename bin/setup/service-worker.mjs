/**
 * @param {{ dev: boolean }} options
 * @returns {Promise<void>}
 */
export async function buildServiceWorker(options) {
  // Loaded late, because it needs the installed dependencies.
  const builder = await import('../build-service-worker.mjs')
  await builder.buildServiceWorker(options)
  await (await import('esbuild')).stop()
}
