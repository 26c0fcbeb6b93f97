import { database } from '@/lib/platform/database/client'

export const dynamic = 'force-dynamic'

export async function GET(): Promise<Response> {
  const headers = { 'cache-control': 'no-store' }
  try {
    await database('platform').$queryRaw`SELECT 1`
    return Response.json({ status: 'ok' }, { headers })
  } catch {
    return Response.json({ status: 'database_unreachable' }, { status: 503, headers })
  }
}
