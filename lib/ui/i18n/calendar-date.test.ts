import { expect, test } from 'vitest'
import { calendarDate } from './calendar-date'

test('writes out a whole date', () => {
  expect(calendarDate('1964-08-12', 'en')).toEqual({ text: '12 August 1964' })
  expect(calendarDate('1964-08-12', 'de')).toEqual({ text: '12. August 1964' })
})

test('leaves out what is unknown instead of guessing it', () => {
  expect(calendarDate('1975-06-00', 'en')).toEqual({ text: 'June 1975', unknown: 'day' })
  expect(calendarDate('1975-00-00', 'en')).toEqual({ text: '1975', unknown: 'monthAndDay' })
})

test.each(['1975-02-30', '1975-13-01', '1975-00-12', '12.08.1964', ''])('makes no date out of "%s"', (text) => {
  expect(calendarDate(text, 'en')).toBeUndefined()
})
