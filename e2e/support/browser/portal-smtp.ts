import { once } from 'node:events'
import { text } from 'node:stream/consumers'
import { SMTPServer } from 'smtp-server'

export type Delivered = { to: string; subject: string; text: string }

/** A real SMTP server on loopback that keeps what it is sent. */
export async function startSmtpServer(tls?: {
  key: string
  cert: string
}): Promise<{ url: string; mails: Delivered[]; stop(): Promise<void> }> {
  const mails: Delivered[] = []
  const smtp = new SMTPServer({
    ...(tls && { secure: true, key: tls.key, cert: tls.cert }),
    disabledCommands: ['STARTTLS', 'AUTH'],
    disableReverseLookup: true,
    async onData(stream, { envelope }, accept) {
      const message = await text(stream)
      // Long lines come quoted-printable.
      const decoded = message.includes('quoted-printable')
        ? message
            .replace(/=\r\n/g, '')
            .replace(/=([0-9A-F]{2})/g, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)))
        : message
      mails.push({ to: envelope.rcptTo[0].address, subject: /^Subject: (.*)/m.exec(message)[1], text: decoded })
      accept()
    },
  })
  // A sender that is killed breaks off its connection.
  smtp.on('error', () => {})
  await once(smtp.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `${tls ? 'smtps' : 'smtp'}://127.0.0.1:${smtp.server.address().port}`,
    mails,
    stop: () => new Promise((resolve) => smtp.close(resolve)),
  }
}
