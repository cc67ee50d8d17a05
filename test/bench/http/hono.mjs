import { inertia } from '@hono/inertia'
import { serve } from '@hono/node-server'
import { useSession } from '@hono/session'
import { Hono } from 'hono'
import { announce, rowsByCount, secret, version } from './work.mjs'

const app = new Hono()
app.use(inertia({ version }))

if (process.argv[2] === 'session') {
  app.use(useSession({ secret }))
  app.get('/rows/:count', async (c) => {
    const { userId } = await c.var.session.get()
    return c.render('Rows', { userId, rows: rowsByCount[c.req.param('count')], errors: {} })
  })
  app.get('/sign-in', async (c) => {
    await c.var.session.update({ userId: 1 })
    return c.text('ok')
  })
} else {
  app.get('/rows/:count', (c) => c.render('Rows', { rows: rowsByCount[c.req.param('count')], errors: {} }))
}

serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 }, ({ port }) => announce(port))
