const KINDS = [
  [/^\/provider\/instances$/, 'activation code'],
  [/^\/provider\/(?!session$)/, 'session id or device proof'],
  [/^\/issuer\/(par|token)$/, 'attestation or DPoP proof'],
  [/^\/issuer\/credential$/, 'credential nonce'],
  [/^\/verifier\/exchanges\/.*\/response$/, 'response'],
]

/** What a request uses up. An authorization code is the same whatever proofs come with it. */
function usedUpBy(url, { method, headers, body }) {
  const kind = method === 'POST' && KINDS.find(([path]) => path.test(new URL(url).pathname))?.[1]
  const code = kind && url.endsWith('/token') && new URLSearchParams(body).get('code')
  if (code) return { kind: 'authorization code', value: code }
  return kind && { kind, value: JSON.stringify([url, headers, String(body)]) }
}

/** A wrong PIN has passed the checks for replay too, and has been counted. */
const isAccepted = ({ status, text }) => (status >= 200 && status < 300) || text.includes('"wrong_pin"')

/** Counts how often each single-use value is accepted. Where `sendsTwice()`, the two nodes get a request at once. */
export function watchSingleUse(sendsTwice) {
  const uses = new Map()

  async function send(use, init) {
    const answer = await fetch(use.url, init).then(async (response) => ({
      status: response.status,
      headers: response.headers,
      text: await response.text(),
    }))
    if (isAccepted(answer)) use.accepted++
    return answer
  }

  return {
    uses,
    replay: (use) => send(use, { ...use.init, signal: undefined }),

    /** The wallets' fetch. Of two answers a wallet gets the one that it would have got alone. */
    async fetch(url, init) {
      const { kind, value } = usedUpBy(url, init) || {}
      if (!kind) return fetch(url, init)
      if (!uses.has(value)) uses.set(value, { kind, url, init, accepted: 0 })
      const use = uses.get(value)
      const outcomes = await Promise.allSettled([send(use, init), ...(sendsTwice() ? [send(use, init)] : [])])
      const outcome =
        outcomes.find(({ value }) => value && isAccepted(value)) ??
        outcomes.find(({ value }) => !value || value.status >= 500) ??
        outcomes[0]
      if (!outcome.value) throw outcome.reason
      return new Response(outcome.value.text || null, outcome.value)
    },
  }
}
