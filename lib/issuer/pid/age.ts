/** An unknown month or day counts as the last possible one, so that no one is taken for older than they are. */
export function hasReachedAge(birthDate: string, years: number, now: Date): boolean {
  const [year = 0, month, day] = birthDate.split('-').map(Number)
  const lastDayOfMonth = new Date(Date.UTC(year, month || 12, 0)).getUTCDate()
  // A 29 February rolls over to 1 March in a common year.
  return Date.UTC(year + years, (month || 12) - 1, day || lastDayOfMonth) <= now.getTime()
}
