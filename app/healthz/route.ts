import { database } from '@/lib/platform/database/client'
import { keyStore } from '@/lib/platform/keys/key-ring'

export const dynamic = 'force-dynamic'

export async function GET(): Promise<Response> {
  const headers = { 'cache-control': 'no-store' }
  try {
    await database('platform').$queryRaw`SELECT 1`
  } catch {
    return Response.json({ status: 'database_unreachable' }, { status: 503, headers })
  }
  try {
    await keyStore().probe()
  } catch {
    return Response.json({ status: 'key_store_unreachable' }, { status: 503, headers })
  }
  return Response.json({ status: 'ok' }, { headers })
}
