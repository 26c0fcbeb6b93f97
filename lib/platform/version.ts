// biome-ignore lint/style/noRestrictedImports: the manifest is no layer, and the version is stated only there.
import manifest from '@/package.json'

export const VERSION: string = manifest.version
