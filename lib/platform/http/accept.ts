/** The offered media type that the `Accept` header rates highest; the first offer when it names none. */
export function preferredType<T extends string>(request: Request, offers: [T, ...T[]]): T {
  const accepted = (request.headers.get('accept') ?? '').split(',').map((range) => {
    const [type, ...parameters] = range.split(';').map((part) => part.trim().toLowerCase())
    return { type, quality: Number(parameters.find((parameter) => parameter.startsWith('q='))?.slice(2) ?? 1) }
  })
  const best = accepted
    .filter(({ type, quality }) => quality > 0 && offers.includes(type as T))
    .sort((a, b) => b.quality - a.quality)[0]
  return (best?.type as T | undefined) ?? offers[0]
}
