import { once } from 'node:events'
import { createServer } from 'node:net'
import createSsrServer from '@inertiajs/react/server'
import { render } from './react-page.mjs'
import { announce } from './work.mjs'

// Inertia's server does not tell which port it got, so a free one is found first.
const probe = createServer().listen(0, '127.0.0.1')
await once(probe, 'listening')
const { port } = probe.address()
await once(probe.close(), 'close')

createSsrServer(render, { host: '127.0.0.1', port })
announce(port)
