import { z } from 'zod'
import { database } from '@/lib/platform/database/client'
import { sealer } from '@/lib/platform/keys/sealed'
import { shopAddress } from './checks'
import { DATA_KEY } from './keys'
import { createWebhook, deleteWebhook } from './verifier-client'

const secrets = sealer(DATA_KEY, 'webhook secret', z.string())

const webhookUrl = (): string => `${shopAddress()}/webhook`

export async function webhookSecret(): Promise<string | undefined> {
  const row = await database('shop').shopWebhook.findUnique({ where: { url: webhookUrl() } })
  return row ? secrets.open(row.sealedSecret, row.webhookId) : undefined
}

/** Once for each address that the shop has had. A real shop would do this in the console, and keep the secret. */
export async function registerWebhook(): Promise<void> {
  const table = database('shop').shopWebhook
  const url = webhookUrl()
  const rows = await table.findMany()
  if (rows.some((row) => row.url === url)) return
  for (const { webhookId } of rows) {
    await deleteWebhook(webhookId)
    await table.deleteMany({ where: { webhookId } })
  }

  const created = await createWebhook(url)
  if (!created) return
  const data = { url, webhookId: created.id, sealedSecret: await secrets.seal(created.secret, created.id) }
  const { count } = await table.createMany({ data, skipDuplicates: true })
  // Another visitor's check was faster.
  if (count === 0) await deleteWebhook(created.id)
}
