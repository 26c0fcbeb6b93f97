import type { Transporter } from 'nodemailer'
import { config } from '../config'
import { hasMailbox, putInMailbox } from './mailbox'
import type { Mail } from './outbox'

const TIMEOUT_MS = 10_000

/** Otherwise a node leaves mail in the outbox for one that can. A mailbox is of use only where the portal is. */
export function canSendMail(): boolean {
  const { smtpUrl, origins } = config()
  return smtpUrl !== undefined || (hasMailbox() && origins.provider === origins.app)
}

export async function transmit(id: string, mail: Mail): Promise<void> {
  const { smtpUrl, mailFrom, origins } = config()
  // In production only a node with an SMTP server delivers.
  if (!smtpUrl) return putInMailbox(id, mail)

  const transport = await smtpTransport(smtpUrl)
  await transport.sendMail({
    from: mailFrom,
    to: { name: '', address: mail.to },
    subject: mail.subject,
    text: mail.text,
    messageId: `<${id}@${new URL(origins.provider).hostname}>`,
  })
}

export async function smtpTransport(smtpUrl: string): Promise<Transporter> {
  const { createTransport } = await import('nodemailer')
  const { protocol, hostname, port, username, password } = new URL(smtpUrl)
  return createTransport({
    host: hostname.replace(/^\[|\]$/g, ''),
    port: Number(port) || undefined,
    secure: protocol === 'smtps:',
    requireTLS: config().mode === 'production',
    auth: username ? { user: decodeURIComponent(username), pass: decodeURIComponent(password) } : undefined,
    connectionTimeout: TIMEOUT_MS,
    greetingTimeout: TIMEOUT_MS,
    socketTimeout: TIMEOUT_MS,
  })
}
