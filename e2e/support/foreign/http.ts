// biome-ignore lint/suspicious/noExplicitAny: tests look into answers of every shape
export type Answer = { status: number; headers: Headers; text: string; body: any }

export type Fields = Record<string, string | undefined>

const given = (fields: Fields) =>
  Object.entries(fields).filter((field): field is [string, string] => field[1] !== undefined)

export const form = (fields: Fields): URLSearchParams => new URLSearchParams(given(fields))

/** Follows no redirect. */
export async function send(method: string, url: string, headers: Fields = {}, body?: BodyInit): Promise<Answer> {
  const response = await fetch(url, { method, headers: given(headers), body, redirect: 'manual' })
  const text = await response.text()
  const isJson = response.headers.get('content-type')?.startsWith('application/json')
  return { status: response.status, headers: response.headers, text, body: isJson ? JSON.parse(text) : undefined }
}

export function succeeded(answer: Answer): Answer {
  if (answer.status >= 400) throw new Error(`The issuer answered ${answer.status}: ${answer.text}`)
  return answer
}

export const locationOf = (answer: Answer): URL => new URL(answer.headers.get('location') ?? '')
