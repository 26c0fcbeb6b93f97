import { MINUTE } from '@/lib/formats/time'
import { config, PORTAL_ROLES, serves } from '@/lib/platform/config'
import { canSendMail, smtpTransport } from '@/lib/platform/mail/transmit'
import { mailBacklog } from '../backlogs'
import { type Finding, failed, ok, skipped, warning } from './finding'

const LONG_WAIT = 15 * MINUTE

/** Connects and signs in, and sends nothing. */
export async function checkMail({ hasTables }: { hasTables: boolean }): Promise<Finding[]> {
  if (!serves(PORTAL_ROLES)) return [skipped("This node's roles send none.")]
  return [await checkServer(), ...(hasTables ? await checkOutbox() : [])]
}

async function checkServer(): Promise<Finding> {
  const { smtpUrl } = config()
  if (!smtpUrl) return canSendMail() ? ok('It goes to the demo mailbox.') : skipped('Another node has to send it.')
  const { host } = new URL(smtpUrl)
  try {
    await (await smtpTransport(smtpUrl)).verify()
    return ok(`${host} accepts the connection and its credentials, if any.`)
  } catch (error) {
    // The server's own words may repeat the credentials.
    const { code = 'unknown' } = error as NodeJS.ErrnoException
    return code === 'EAUTH'
      ? failed(`${host} refuses the user or the password.`, 'Correct them in TESSERA_SMTP_URL, percent-encoded.')
      : failed(
          `${host} cannot be used (${code}).`,
          'Check TESSERA_SMTP_URL and the firewall. Production needs smtps:// or STARTTLS, with a trusted certificate.',
        )
  }
}

async function checkOutbox(): Promise<Finding[]> {
  const { count, oldestSeconds } = await mailBacklog()
  if (oldestSeconds < LONG_WAIT) return []
  const message = `The outbox holds ${count}, the oldest for ${Math.floor(oldestSeconds / MINUTE)} minutes.`
  return [warning(message, 'Look for "mail not sent" in the log of a node that has TESSERA_SMTP_URL.')]
}
