import { z } from 'zod'
import type { Bytes } from '../bytes'
import { Embedded } from './cbor'

export const bytesSchema: z.ZodType<Bytes> = z.custom<Bytes>((value) => value instanceof Uint8Array, 'expected bytes')

export const embeddedSchema: z.ZodType<Embedded> = z.instanceof(Embedded, { error: 'expected tag 24' })

export const anyMapSchema: z.ZodType<Map<unknown, unknown>> = z.instanceof(Map, { error: 'expected a map' })

/** A CBOR map with text keys, read as an object. */
export function textMap<Shape extends z.ZodRawShape>(shape: Shape): z.ZodType<z.output<z.ZodObject<Shape>>> {
  return anyMapSchema
    .transform((map): unknown => Object.fromEntries([...map].filter(([key]) => typeof key === 'string')))
    .pipe(z.object(shape))
}

/** A CBOR map with integer labels, read as an object under the given names. */
export function labelledMap<Shape extends z.ZodRawShape>(
  labels: Record<keyof Shape, number>,
  shape: Shape,
): z.ZodType<z.output<z.ZodObject<Shape>>> {
  return anyMapSchema
    .transform((map): unknown => Object.fromEntries(Object.entries(labels).map(([name, at]) => [name, map.get(at)])))
    .pipe(z.object(shape))
}
