import type { LightMyRequestResponse } from 'fastify'

interface Cookie {
  name: string
  /** As it was sent, still encoded. */
  value: string
  path: string
  expiresAt: number
}

/** The cookies of one host. Fastify parses their attributes, so only keeping and choosing them is left. */
export interface CookieJar {
  set(name: string, value: string): void
  store(response: LightMyRequestResponse, url: URL): void
  /** The cookies that go with a request, most specific first, as names and encoded values. */
  pairsFor(url: URL): Array<[name: string, value: string]>
}

export function createCookieJar(): CookieJar {
  const cookies = new Map<string, Cookie>()
  const keep = (cookie: Cookie): unknown => cookies.set(`${cookie.name};${cookie.path}`, cookie)

  return {
    set(name, value) {
      keep({ name, value: encodeURIComponent(value), path: '/', expiresAt: Infinity })
    },
    store(response, url) {
      const lines = [response.headers['set-cookie'] ?? []].flat().filter((line) => line.trim() !== '')
      for (const [index, parsed] of response.cookies.entries()) {
        const { name, path, domain, maxAge, expires, secure = false } = parsed
        const host = typeof domain === 'string' ? domain.replace(/^\./, '').toLowerCase() : url.hostname
        if (!`.${url.hostname}`.endsWith(`.${host}`) || (secure && !isSecure(url))) continue
        const expiresAt = Number.isFinite(maxAge) ? Date.now() + Number(maxAge) * 1000 : Number(expires)
        keep({
          name,
          // Fastify's parser decodes the value, and a browser sends it back as it came.
          value: /=([^;]*)/.exec(lines[index] ?? '')?.[1]?.trim() ?? '',
          path: typeof path === 'string' && path.startsWith('/') ? path : defaultPath(url),
          expiresAt: Number.isNaN(expiresAt) ? Infinity : expiresAt,
        })
      }
    },
    pairsFor: (url) =>
      [...cookies.values()]
        .filter(({ path, expiresAt }) => expiresAt > Date.now() && isOnPath(url.pathname, path))
        .sort((one, other) => other.path.length - one.path.length)
        .map(({ name, value }) => [name, value]),
  }
}

/** Browsers count the local machine as secure. */
function isSecure({ protocol, hostname }: URL): boolean {
  return protocol === 'https:' || /(?:^|\.)localhost$|^127\.0\.0\.1$|^\[::1\]$/.test(hostname)
}

function defaultPath({ pathname }: URL): string {
  return pathname.slice(0, pathname.lastIndexOf('/')) || '/'
}

function isOnPath(requested: string, path: string): boolean {
  return requested === path || requested.startsWith(path.endsWith('/') ? path : `${path}/`)
}
