// An OpenID4VCI client that shares no protocol code with Tessera. Each call is honest unless given changes.
import { type Answer, type Fields, form, locationOf, send, succeeded } from './foreign/http'
import { type JwtChange, type Key, makeJwt, newKey, newKeys, randomText, seconds, sha256 } from './foreign/jwt'
import { CLIENT_ID, type ForeignProvider } from './foreign/provider'
import type { StatusEntry } from './foreign/status-server'

export const REDIRECT_URI = 'https://wallet.example/callback'

export const PRE_AUTHORIZED = 'urn:ietf:params:oauth:grant-type:pre-authorized_code'

type RawChanges = { headers?: Fields; raw?: BodyInit; dpop?: JwtChange }

export type ClientChanges = RawChanges & {
  form?: Fields
  attestation?: JwtChange
  pop?: JwtChange
  dpopAttestation?: JwtChange
}

export type CredentialChanges = RawChanges & {
  body?: object
  keys?: Key[]
  proofType?: 'jwt' | 'attestation'
  proof?: JwtChange
  keyAttestation?: JwtChange
  encrypt?(body: object): Promise<string>
}

type Keys = Record<'instance' | 'dpop' | 'holder', Key>

export class ForeignWallet {
  readonly status: Record<keyof Keys, StatusEntry>
  readonly verifier = randomText()
  readonly state = randomText()
  // What the issuer has handed out so far.
  challenge?: string
  dpopNonce?: string
  requestUri?: string
  code?: string
  accessToken?: string
  refreshToken?: string
  nonce?: string

  constructor(
    readonly issuer: string,
    readonly provider: ForeignProvider,
    readonly keys: Keys,
  ) {
    this.status = { instance: provider.newEntry(), dpop: provider.newEntry(), holder: provider.newEntry() }
  }

  static async create(issuer: string, provider: ForeignProvider, alg?: string): Promise<ForeignWallet> {
    const keys = { instance: await newKey(alg), dpop: await newKey(alg), holder: await newKey(alg) }
    const wallet = new ForeignWallet(issuer, provider, keys)
    wallet.challenge = succeeded(await wallet.post('session')).body.attestation_challenge
    return wallet
  }

  async post(endpoint: string, headers?: Fields, body?: BodyInit): Promise<Answer> {
    const answer = await send('POST', `${this.issuer}/${endpoint}`, headers, body)
    this.dpopNonce = answer.headers.get('dpop-nonce') ?? this.dpopNonce
    return answer
  }

  pop(change?: JwtChange) {
    const claims = { iss: CLIENT_ID, aud: this.issuer, jti: randomText(), iat: seconds(), challenge: this.challenge }
    return makeJwt(this.keys.instance, { typ: 'oauth-client-attestation-pop+jwt' }, claims, change)
  }

  dpop(endpoint: string, change?: JwtChange, attestation?: string) {
    const claims = {
      jti: randomText(),
      htm: 'POST',
      htu: `${this.issuer}/${endpoint}`,
      iat: seconds(),
      nonce: this.dpopNonce,
      ath: ['par', 'token'].includes(endpoint) ? undefined : sha256(this.accessToken ?? ''),
    }
    return makeJwt(this.keys.dpop, { typ: 'dpop+jwt', jwk: this.keys.dpop.jwk, attestation }, claims, change)
  }

  private async postAsClient(endpoint: string, fields: Fields, changes: ClientChanges): Promise<Answer> {
    const { provider, keys, status } = this
    const dpopAttestation = await provider.attestKeys([keys.dpop], status.dpop, undefined, changes.dpopAttestation)
    const headers = {
      'content-type': 'application/x-www-form-urlencoded',
      'oauth-client-attestation': await provider.attestWallet(keys.instance, status.instance, changes.attestation),
      'oauth-client-attestation-pop': await this.pop(changes.pop),
      dpop: await this.dpop(endpoint, changes.dpop, dpopAttestation),
      ...changes.headers,
    }
    return this.post(endpoint, headers, changes.raw ?? form({ client_id: CLIENT_ID, ...fields, ...changes.form }))
  }

  /** Sends no DPoP proof unless `dpop` is given. */
  async push(changes: ClientChanges = {}): Promise<Answer> {
    const fields = {
      response_type: 'code',
      redirect_uri: REDIRECT_URI,
      scope: 'pid_sd_jwt pid_mdoc',
      state: this.state,
      code_challenge: sha256(this.verifier),
      code_challenge_method: 'S256',
    }
    const answer = await this.postAsClient('par', fields, { dpop: null, dpopAttestation: null, ...changes })
    this.requestUri = answer.body?.request_uri ?? this.requestUri
    return answer
  }

  /** The address of the identification page, or of one of its forms. */
  page(name: 'authorize' | 'identify' | 'cancel', query?: Fields): string {
    return `${this.issuer}/${name}?${form({ client_id: CLIENT_ID, request_uri: this.requestUri, ...query })}`
  }

  /** Returns where the browser is sent. Leaves `erika` to the tests of Tessera's own wallet. */
  async identify(card = 'no-address', pin = '123456'): Promise<URL> {
    const target = locationOf(await send('POST', this.page('identify'), {}, form({ card, pin })))
    this.code = target.searchParams.get('code') ?? this.code
    return target
  }

  redeem(changes?: ClientChanges): Promise<Answer> {
    const fields = { code: this.code, code_verifier: this.verifier, redirect_uri: REDIRECT_URI }
    return this.token({ grant_type: 'authorization_code', ...fields }, changes)
  }

  refresh(changes?: ClientChanges): Promise<Answer> {
    return this.token({ grant_type: 'refresh_token', refresh_token: this.refreshToken }, changes)
  }

  redeemOffer(code: string, txCode?: string, changes?: ClientChanges): Promise<Answer> {
    return this.token({ grant_type: PRE_AUTHORIZED, 'pre-authorized_code': code, tx_code: txCode }, changes)
  }

  async postWithToken(endpoint: string, body: object): Promise<Answer> {
    const headers = {
      'content-type': 'application/json',
      authorization: `DPoP ${this.accessToken}`,
      dpop: await this.dpop(endpoint),
    }
    return this.post(endpoint, headers, JSON.stringify(body))
  }

  private async token(fields: Fields, changes: ClientChanges = {}): Promise<Answer> {
    const answer = await this.postAsClient('token', fields, changes)
    this.accessToken = answer.body?.access_token ?? this.accessToken
    this.refreshToken = answer.body?.refresh_token ?? this.refreshToken
    return answer
  }

  async fetchNonce(): Promise<void> {
    this.nonce = succeeded(await this.post('nonce')).body.c_nonce
  }

  async keyProof(changes: CredentialChanges = {}): Promise<string | undefined> {
    const { keys = [this.keys.holder], proofType, keyAttestation, proof } = changes
    const attestation = await this.provider.attestKeys(keys, this.status.holder, this.nonce, keyAttestation)
    if (proofType === 'attestation') return attestation
    const [key = this.keys.holder] = keys
    const header = { typ: 'openid4vci-proof+jwt', jwk: key.jwk, key_attestation: attestation }
    return makeJwt(key, header, { iss: CLIENT_ID, aud: this.issuer, iat: seconds(), nonce: this.nonce }, proof)
  }

  async requestCredentials(changes: CredentialChanges = {}): Promise<Answer> {
    const proofs = { [changes.proofType ?? 'jwt']: [await this.keyProof(changes)] }
    const body = { credential_configuration_id: 'pid_sd_jwt', proofs, ...changes.body }
    const headers = {
      'content-type': changes.encrypt ? 'application/jwt' : 'application/json',
      authorization: `DPoP ${this.accessToken}`,
      dpop: await this.dpop('credential', changes.dpop),
      ...changes.headers,
    }
    return this.post('credential', headers, changes.raw ?? (await changes.encrypt?.(body)) ?? JSON.stringify(body))
  }

  /** A batch for new keys, under a new nonce. */
  async batch(id: string, size = 10): Promise<{ keys: Key[]; credentials: string[] }> {
    await this.fetchNonce()
    const keys = await newKeys(size)
    const { body } = succeeded(await this.requestCredentials({ keys, body: { credential_configuration_id: id } }))
    return { keys, credentials: body.credentials.map(({ credential }: { credential: string }) => credential) }
  }
}
