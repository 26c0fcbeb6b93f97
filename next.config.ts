import type { NextConfig } from 'next'

const securityHeaders = [
  { key: 'X-Content-Type-Options', value: 'nosniff' },
  { key: 'Referrer-Policy', value: 'no-referrer' },
  { key: 'X-Frame-Options', value: 'DENY' },
]

const nextConfig: NextConfig = {
  poweredByHeader: false,
  // Otherwise `next dev` writes instruction files for coding tools into the checkout.
  agentRules: false,
  // Otherwise a lock file in a parent folder makes Next take that folder for the project.
  outputFileTracingRoot: import.meta.dirname,
  // Types are checked by `npm run typecheck`, which keeps the first start short.
  typescript: { ignoreBuildErrors: true },
  // The command line loads these too, and the process should hold one copy of each.
  serverExternalPackages: ['@prisma/adapter-pg', '@prisma/client', 'pg', 'pino'],
  images: { unoptimized: true },
  allowedDevOrigins: ['127.0.0.1'],
  // The quick start is served from the manual's own file.
  webpack: (config) => {
    config.module.rules.push({ test: /\.md$/, type: 'asset/source' })
    return config
  },
  headers: async () => [{ source: '/:path*', headers: securityHeaders }],
}

export default nextConfig
