import { browserEndpoint } from '@/lib/platform/http/endpoint'
import { currentCheck } from '@/lib/shop/current-check'

export const GET = browserEndpoint('verifier', async (http) => {
  const check = await currentCheck(new URL(http.url).searchParams.get('ref'))
  return check ? Response.json({ status: check.status }) : new Response('No check is under way.', { status: 404 })
})
