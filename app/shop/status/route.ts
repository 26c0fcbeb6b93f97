import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { currentCheck } from '@/lib/shop/current-check'

export const GET = browserEndpoint('verifier', async () => {
  const check = await currentCheck()
  return check ? Response.json({ status: check.status }) : new Response('No check is under way.', { status: 404 })
})
