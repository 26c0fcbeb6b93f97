/** Makes a button small enough for a row or the foot of a card. */
export const COMPACT = 'min-h-11! px-4! py-1.5! text-[0.9375rem]!'
