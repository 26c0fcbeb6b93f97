import { Ajv2020 } from 'ajv/dist/2020'
import addFormats from 'ajv-formats'

/** The document leaves room for members to come. In a test, one that it does not name is a fault. */
function closed(node) {
  if (typeof node !== 'object' || node === null) return node
  if (Array.isArray(node)) return node.map(closed)
  const copy = Object.fromEntries(Object.entries(node).map(([name, child]) => [name, closed(child)]))
  return node.type === 'object' && node.properties ? { additionalProperties: false, ...copy } : copy
}

/** Checks that throw where a body, or a whole response, is not as the OpenAPI document has it. */
export function checksFor(document) {
  const ajv = addFormats(new Ajv2020({ strict: false, formats: { base64url: /^[\w-]*$/ } }))
  ajv.addSchema({ components: { schemas: closed(document.components.schemas) } }, 'api')

  function checkBody({ $ref }, body) {
    const validate = ajv.getSchema(`api${$ref}`)
    if (!validate(body)) throw new Error(`The body is no ${$ref}: ${JSON.stringify(validate.errors)}`)
  }

  async function checkResponse(method, path, response) {
    const [, item] = Object.entries(document.paths).find(([template]) =>
      new RegExp(`^${template.replace(/\{\w+\}/g, '[^/]+')}$`).test(path),
    ) ?? [undefined, undefined]
    const operation = item?.[method.toLowerCase()]
    if (!operation && [404, 405].includes(response.status)) return
    const described = operation?.responses[response.status]
    if (!described) throw new Error(`${method} ${path} answered ${response.status}, which is not documented.`)

    const text = await response.text()
    if (!described.content && text === '') return
    const type = response.headers.get('content-type')?.split(';')[0]
    if (!described.content?.[type]) throw new Error(`${method} ${path} answered ${type}, which is not documented.`)
    const body = JSON.parse(text)
    checkBody(described.content[type].schema, body)
    const isNamed = `${operation.description} ${described.description}`.includes(`\`${body.code}\``)
    if (response.status >= 400 && body.code !== 'not_found' && !isNamed) {
      throw new Error(`${method} ${path} answered ${body.code}, which is not documented.`)
    }
  }

  return { checkBody, checkResponse }
}
