/** What the server that hosts the wallet tells it. */
export type WalletSettings = {
  /** Where issuers send the browser back to. */
  redirectUri: string
  /** The Wallet Provider's identifier, which is also the base of its endpoints. */
  provider: string
  /** The provider's portal, where the person's account is. */
  portal: string
  /** The base of the published trust anchors. */
  trust: string
  /** The certificates, in base64, of the keys that may sign the trusted lists there. */
  listSigners: string[]
  /** Identifiers of the issuers in the credential catalogue. */
  issuers: string[]
  /** Whether plain http is accepted on loopback addresses. */
  allowLoopbackHttp: boolean
  /** Whether the provider makes the calls that the browser blocks, if the person agrees. */
  hasRelay?: boolean
}
