import { z } from 'zod'

/** PostgreSQL refuses to compare a uuid column with any other text. */
export const isId = (text: string): boolean => z.guid().safeParse(text).success
