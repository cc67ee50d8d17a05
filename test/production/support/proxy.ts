import { execFileSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { request } from 'node:http'
import { createServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { describeNeeding, findProgram } from '../../support/programs.js'

const openssl = findProgram('OPENSSL_PATH', ['openssl'])

export const describeWithTls = describeNeeding(
  openssl,
  'Install OpenSSL (apt-get install openssl), or set OPENSSL_PATH.',
)

function createCertificate() {
  const cwd = mkdtempSync(join(tmpdir(), 'inertia-tls-'))
  const command = 'req -x509 -newkey rsa:2048 -nodes -days 1 -keyout key -out cert -subj /CN=test'
  try {
    execFileSync(openssl!, [...command.split(' '), '-addext', 'subjectAltName=IP:127.0.0.1'], {
      cwd,
      stdio: 'pipe',
    })
    return { key: readFileSync(join(cwd, 'key')), cert: readFileSync(join(cwd, 'cert')) }
  } finally {
    rmSync(cwd, { recursive: true })
  }
}

/** Ends TLS, strips `prefix`, and passes requests to `upstream` under that host's name. It rewrites no answer. */
export async function startProxy(prefix: string, upstream: string) {
  const certificate = createCertificate()
  const server = createServer(certificate, (incoming, outgoing) => {
    if (!incoming.url!.startsWith(`${prefix}/`)) return void outgoing.writeHead(404).end()
    const { host, ...headers } = incoming.headers
    const passed = request(upstream, {
      method: incoming.method,
      path: incoming.url!.slice(prefix.length),
      headers: { ...headers, 'x-forwarded-host': host, 'x-forwarded-proto': 'https' },
    })
    passed.on('response', (answer) => answer.pipe(outgoing.writeHead(answer.statusCode!, answer.headers)))
    incoming.pipe(passed).on('error', () => outgoing.destroy())
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  const origin = `https://127.0.0.1:${(server.address() as AddressInfo).port}`
  return { origin, base: origin + prefix, ca: certificate.cert }
}
