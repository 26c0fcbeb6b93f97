import { readdirSync } from 'node:fs'
import { basename, dirname, join, sep } from 'node:path'

export const NO_ROUTE = '(none)'
const STATIC_FILES = /^\/(_next|generated|icons)\//

/** Gives one of a fixed set of names for any request target. */
export type RouteOf = (target: string) => string

const isParameter = (segment: string): boolean => segment.startsWith('[')

/** The source and the build both have a folder for each segment. */
export function readRouteTemplates(appDir: string, dev: boolean): string[] {
  return readdirSync(dev ? join(appDir, 'app') : join(appDir, '.next', 'server', 'app'), { recursive: true })
    .map(String)
    .filter((file) => /^(page|route)\.(js|tsx?)$/.test(basename(file)) && !file.startsWith('_'))
    .map((file) => (dirname(file) === '.' ? '/' : `/${dirname(file).replaceAll(sep, '/')}`))
}

export function routeMatcher(templates: string[]): RouteOf {
  const routes = templates
    .map((template) => ({ template, segments: template.split('/') }))
    .map((route) => ({ ...route, rank: route.segments.map((segment) => Number(isParameter(segment))).join('') }))
    // As in Next, a fixed segment comes before a parameter.
    .sort((a, b) => a.rank.localeCompare(b.rank))

  return (target) => {
    const path = target.split('?', 1)[0] ?? ''
    if (STATIC_FILES.test(path)) return '(static)'
    const given = path.split('/')
    const fits = (segment: string, index: number) => (isParameter(segment) ? given[index] : segment === given[index])
    return routes.find(({ segments }) => segments.length === given.length && segments.every(fits))?.template ?? NO_ROUTE
  }
}
