import { Router } from 'express'

/** The OAuth server to which Credo's issuer hands the sign-in. It takes everyone for the same person, at once. */
export function loginRoutes(issuer: string): Router {
  const path = new URL(issuer).pathname
  return Router()
    .get(`/.well-known/oauth-authorization-server${path}`, (_, response) => {
      response.json({
        issuer,
        authorization_endpoint: `${issuer}/authorize`,
        token_endpoint: `${issuer}/token`,
        token_endpoint_auth_methods_supported: ['client_secret_post'],
        code_challenge_methods_supported: ['S256'],
      })
    })
    .get(`${path}/authorize`, ({ query }, response) => {
      const target = new URL(String(query.redirect_uri))
      target.search = String(new URLSearchParams({ code: 'signed-in', state: String(query.state) }))
      response.redirect(target.href)
    })
    .post(`${path}/token`, (_, response) => {
      response.json({ token_type: 'Bearer', access_token: 'signed-in' })
    })
}
