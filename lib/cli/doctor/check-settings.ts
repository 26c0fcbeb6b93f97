import { reloadConfig } from '@/lib/platform/config'
import { adoptServerSettings } from '../server-settings'
import { type Finding, failedWith, ok, warning } from './finding'

const isLocal = (host: string): boolean => /^(localhost|127\.[\d.]+|::1)$/.test(host)

export function checkSettings(): Finding[] {
  try {
    adoptServerSettings()
    return judge()
  } catch (error) {
    return failedWith(error, 'Correct it in the environment or in .env. The file .env.example explains each setting.')
  }
}

function judge(): Finding[] {
  const { mode, roles, host, origins, trustedProxies, keyStore, metrics } = reloadConfig()
  const isProduction = mode === 'production'
  const isReachable = !isLocal(host) || Object.values(origins).some((url) => url.startsWith('https:'))
  const doubts = [
    !isProduction &&
      isReachable &&
      warning(
        'Other machines may reach this demo, whose specimen cards and mailbox are open to anyone.',
        'Set TESSERA_MODE=production before real people use it.',
      ),
    isProduction &&
      trustedProxies === 0 &&
      warning(
        "All clients share the proxy's address, and so one rate limit.",
        'Set TESSERA_TRUSTED_PROXIES to the number of proxies in front of this node.',
      ),
    isProduction &&
      keyStore === 'software' &&
      warning(
        'Whoever has the database and TESSERA_SECRET has every key.',
        'Start a new installation with TESSERA_KEY_STORE=pkcs11 to keep keys in an HSM.',
      ),
    metrics.port !== undefined &&
      !isLocal(metrics.host) &&
      warning(
        `Metrics are served on ${metrics.host}, without a password.`,
        `Let only Prometheus reach port ${metrics.port}, or unset TESSERA_METRICS_HOST.`,
      ),
  ]
  return [
    ok(`Valid for ${mode} mode, with the roles ${roles.join(', ')}.`),
    ...doubts.filter((doubt) => doubt !== false),
  ]
}
