import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import { expect, test } from 'vitest'
import type { Json } from '@/lib/formats/credential'
import { MessagesProvider } from '../../i18n/messages-provider'
import { en } from '../../messages/en'
import { AttributeValue } from './attribute-value'

function markup(name: string, value: Json): string {
  const children = createElement(AttributeValue, { name, value })
  return renderToStaticMarkup(MessagesProvider({ locale: 'en', messages: en, children }))
}

test.each<[string, Json, string]>([
  ['birthdate', '1975-00-00', '1975 (day and month unknown)'],
  ['birth_date', '1975-06-00', 'June 1975 (day unknown)'],
  ['nationalities', ['DE', 'PL'], 'Germany, Poland'],
  ['nationality', ['QS'], 'Stateless'],
  ['family_name', 'DE', 'DE'],
  ['given_name', '', 'None'],
  ['age_over_18', false, 'No'],
  ['sex', 2, 'Female'],
  ['place_of_birth', { country: 'IT', locality: 'Ravenna' }, 'Ravenna, Italy'],
  ['place_of_birth', { no_place_info: true }, 'None'],
  ['driving_privileges', [{ vehicle_category_code: 'B' }], 'Vehicle category code: B'],
  ['signature_usual_mark', 'QUJD'.repeat(500), 'Data, 1,500 bytes'],
])('shows %s %j as "%s"', (name, value, text) => {
  expect(markup(name, value).replace(/<[^>]+>/g, '')).toBe(text)
})

test('a picture without a data address is drawn', () => {
  expect(markup('portrait', `_9j_${'A'.repeat(200)}`)).toContain('src="data:image/jpeg;base64,/9j/AAAA')
})

test('markup and addresses in a value stay text', () => {
  expect(markup('family_name', '<img src=x>')).not.toContain('<img')
  expect(markup('picture', 'https://issuer.example/me.png')).not.toContain('<img')
})
