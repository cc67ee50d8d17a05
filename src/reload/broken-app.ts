import { errorPage, maySeeErrorPage } from '../vite/dev/error-page.js'
import type { RunningApp } from './running-app.js'

/**
 * A script that polls the page's URL, and reloads once this failure is over. It cannot use Vite's socket, since no Vite
 * runs if the app has never started.
 */
const recovery = (id: string): string => `<script>
const timer = setInterval(async () => {
  const response = await fetch(location.href, { method: 'HEAD', redirect: 'manual' }).catch(() => {})
  if (!response || response.headers.get('x-inertia-dev-failure') === '${id}') return
  clearInterval(timer)
  location.reload()
}, 250)
</script>`

/** Stands in for an app that failed to compile or to start, and answers every request with that error. */
export function brokenApp(error: unknown): RunningApp {
  const id = crypto.randomUUID()
  return {
    handle(request, response) {
      const send = (type: string, body: string): void => {
        const headers = { 'content-type': `${type}; charset=utf-8`, 'cache-control': 'no-store' }
        response.writeHead(500, { ...headers, 'x-inertia-dev-failure': id }).end(body)
      }
      if (!maySeeErrorPage(request)) return send('text/plain', 'The app failed to start. See the terminal.')
      void errorPage(error, request, { title: 'The app failed to start', recovery: recovery(id) }).then(
        (page) => send('text/html', page),
      )
    },
    upgrade: (_request, socket) => void socket.destroy(),
    close: async () => {},
  }
}
