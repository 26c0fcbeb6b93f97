export const MAX_IMPORT_BYTES = 64 * 1024
