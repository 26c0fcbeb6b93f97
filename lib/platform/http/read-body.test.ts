import { expect, it } from 'vitest'
import { z } from 'zod'
import { refusal } from './http-error'
import { MAX_BODY_BYTES, readForm, readJson, readText } from './read-body'

const FORM = 'application/x-www-form-urlencoded'
const schema = z.object({ name: z.string(), note: z.string().optional() })

const post = (body, type = 'application/json') =>
  new Request('https://id.example', { method: 'POST', body, headers: { 'content-type': type }, duplex: 'half' })

it('reads JSON with a charset and a byte order mark', async () => {
  expect(await readJson(post('\ufeff{"name":"Ö"}', 'Application/JSON; charset=utf-8'), schema)).toEqual({ name: 'Ö' })
})

it('takes an empty form parameter as absent', async () => {
  expect(await readForm(post('name=&name=K%C3%B6ln+1&note=', FORM), schema)).toEqual({ name: 'Köln 1' })
})

it.each([
  ['JSON of another media type', readJson, post('{}', 'text/plain'), 'application/json'],
  ['no body', readJson, post(undefined), 'not JSON'],
  ['Latin-1', readJson, post(Uint8Array.of(0x22, 0xf6, 0x22)), 'not UTF-8'],
  ['a member of the wrong type', readJson, post('{"name":1}'), 'name: '],
  ['a body that breaks off', readJson, post(new ReadableStream({ pull: (c) => c.error(new Error()) })), 'broke off'],
  ['a form of another media type', readForm, post('name=a'), FORM],
  ['a parameter twice', readForm, post('name=a&name=a', FORM), 'more than once'],
])('refuses %s', async (_, read, request, message) => {
  await expect(read(request, schema)).rejects.toMatchObject({
    status: 400,
    code: 'invalid_request',
    message: expect.stringContaining(message),
  })
})

it("refuses with the endpoint's own code", async () => {
  await expect(readJson(post('{'), schema, refusal(400, 'own'))).rejects.toMatchObject({ code: 'own' })
})

it('reads a body of the largest size', async () => {
  expect(await readText(post('a'.repeat(MAX_BODY_BYTES)))).toHaveLength(MAX_BODY_BYTES)
})

it('stops reading a body that never ends', async () => {
  const endless = new ReadableStream({ pull: (controller) => controller.enqueue(new Uint8Array(65_536)) })
  await expect(readText(post(endless))).rejects.toMatchObject({ status: 413 })
})
