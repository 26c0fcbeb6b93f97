import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { chmodSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect } from '@playwright/test'
import { root } from '@/bin/setup/paths.mjs'
import { startWatchdog } from '@/lib/platform/database/embedded/watchdog'
import { temporaryFolder } from '../../support/installation'
import { clusterTls } from './tls'

const PROGRAM = existsSync('/usr/sbin/nginx') ? '/usr/sbin/nginx' : 'nginx'

function replaced(text, pattern, replacement) {
  const result = text.replace(pattern, replacement)
  if (result === text) throw new Error(`The nginx configuration in docs/deployment.md no longer has ${pattern}.`)
  return result
}

/** The manual's configuration with this run's addresses and files. `pools` lists ports, under `nodes` or by role. */
function siteFromManual(port, pools, folder) {
  const { certFile, keyFile } = clusterTls()
  const [, site] = /```nginx\n(.*?)```/s.exec(readFileSync(join(root, 'docs', 'deployment.md'), 'utf8'))
  const upstreams = (block) =>
    Object.entries(pools)
      .map(([name, ports]) =>
        block
          .replaceAll('nodes', name)
          .replace(/( +server )[\d.:]+(.*\n)(?: +server .*\n)*/, (_, start, end) =>
            ports.map((nodePort) => `${start}127.0.0.1:${nodePort}${end}`).join(''),
          ),
      )
      .join('\n')
  const changes = [
    [/upstream nodes \{.*?\}/s, upstreams],
    [/nodes; +# (\w+)/g, (_, role) => `${role in pools ? role : 'nodes'};`],
    ['listen 443', `listen 127.0.0.1:${port}`],
    ['https://tessera.example', `https://tessera.example:${port}`],
    [/\.example\b/g, '.localhost'],
    ['/etc/tessera/tls/fullchain.pem', certFile],
    ['/etc/tessera/tls/key.pem', keyFile],
    [/\/var\/log\/nginx/g, folder],
  ]
  return changes.reduce((text, [pattern, replacement]) => replaced(text, pattern, replacement), site)
}

/** An nginx of the test's own, which shares no file and no port with the machine's. */
export async function startNginx(port, pools) {
  const folder = temporaryFolder()
  // Its worker is another user when we are root, and spools large bodies here.
  chmodSync(folder, 0o711)
  const spools = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  )
  writeFileSync(
    join(folder, 'nginx.conf'),
    `daemon off; pid ${folder}/nginx.pid; lock_file ${folder}/nginx.lock; error_log stderr; events {}
    http { access_log off; ${spools.join(' ')}\n${siteFromManual(port, pools, folder)} }`,
  )
  const nginx = spawn(PROGRAM, ['-p', folder, '-c', join(folder, 'nginx.conf'), '-e', 'stderr'], {
    stdio: ['ignore', 'ignore', 'inherit'],
  })
  await once(nginx, 'spawn')
  startWatchdog(nginx)
  await expect.poll(() => existsSync(join(folder, 'nginx.pid')), 'nginx has started').toBe(true)

  return {
    /** What nginx has passed on so far, in the order of the answers, with the node that it tried last. */
    passedOn: () =>
      readFileSync(join(folder, 'tessera.log'), 'utf8')
        .split('\n')
        .map((line) => /^(\S+) (\S+) (\S+) \S+ (\d+) .*:(\d+)$/.exec(line))
        .filter(Boolean)
        .map(([, end, seconds, host, status, node]) => ({ start: end - seconds, host, status: Number(status), node })),
    async stop() {
      if (nginx.kill('SIGTERM')) await once(nginx, 'exit')
      rmSync(folder, { recursive: true })
    },
  }
}
