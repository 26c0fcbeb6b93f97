import { decodeJwt } from 'jose'

export const authorizationId = (wallet) => wallet.requestUri.split(':').at(-1)

export const recordId = (wallet) => decodeJwt(wallet.refreshToken).jti

export const expireAuthorization = (server, wallet) =>
  server.sql("UPDATE issuer_authorization SET expires_at = now() - interval '1 second' WHERE id = $1", [
    authorizationId(wallet),
  ])

export const changeRecord = (server, wallet, assignment) =>
  server.sql(`UPDATE issuer_record SET ${assignment} WHERE id = $1`, [recordId(wallet)])
