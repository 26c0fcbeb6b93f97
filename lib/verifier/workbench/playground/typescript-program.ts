import { printScript, quoted } from '../print-value'

const POLL = `let result: Result
do {
  await new Promise((resolve) => setTimeout(resolve, 1000))
  result = await call<Result>(\`/requests/\${request.id}\`)
} while (result.status === "pending")`

const REDEEM = `// In your app, the handler of the redirect_uri does this.
const terminal = createInterface(process.stdin, process.stdout)
const code = await terminal.question("response_code: ")
terminal.close()
const query = new URLSearchParams({ response_code: code })
const result = await call<Result>(\`/requests/\${request.id}?\${query}\`)`

/** A whole program that makes this request and prints its result. */
export function typescriptProgram(api: string, request: unknown): string {
  const returns = typeof request === 'object' && request !== null && 'redirect_uri' in request
  return `${returns ? 'import { createInterface } from "node:readline/promises"\n\n' : ''}type Created = { id: string; hosted_url: string }
type Result = { status: string; attributes?: object; credentials?: object }

async function call<T>(path: string, body?: unknown): Promise<T> {
  const response = await fetch(${quoted(api)} + path, {
    method: body === undefined ? "GET" : "POST",
    headers: {
      authorization: \`Bearer \${process.env.TESSERA_API_KEY}\`,
      "content-type": "application/json",
    },
    body: JSON.stringify(body),
  })
  if (!response.ok) throw new Error(await response.text())
  return (await response.json()) as T
}

const request = await call<Created>("/requests", ${printScript(request)})
console.log("Open", request.hosted_url)

${returns ? REDEEM : POLL}
console.log(JSON.stringify(result, null, 2))`
}
