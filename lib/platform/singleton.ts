const REGISTRY = Symbol.for('tessera.singletons')

function instances(): Map<string, unknown> {
  const host = globalThis as { [REGISTRY]?: Map<string, unknown> }
  host[REGISTRY] ??= new Map()
  return host[REGISTRY]
}

/** One value per process, made on first use. Next.js loads a module once per bundle, so a module variable won't do. */
export function singleton<T>(name: string, create: () => T): T {
  if (!instances().has(name)) instances().set(name, create())
  return instances().get(name) as T
}

/** Forgets the value and returns it, if there was one, so that it can be closed. */
export function dropSingleton<T>(name: string): T | undefined {
  const value = instances().get(name) as T | undefined
  instances().delete(name)
  return value
}
