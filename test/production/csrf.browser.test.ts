import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:http'
import type { AddressInfo } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { build } from 'vite'
import { beforeAll, expect, onTestFinished, test } from 'vitest'
import { describeInBrowser, useBrowser } from '../support/browser.js'
import { startApp } from './support/process.js'
import { describeWithTls, startProxy } from './support/proxy.js'

const TOO_SHORT = 'Must be at least 2 characters'

/** Another site on loopback, whose page is a form that posts to `action()`. Gives its port. */
async function startOtherSite(action: () => string) {
  const server = createServer((_, response) => {
    response.setHeader('content-type', 'text/html')
    response.end(
      `<form method="post" action="${action()}"><input name="text" value="foreign"><button>Go</button>`,
    )
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => server.close().closeAllConnections())
  return (server.address() as AddressInfo).port
}

function controls(page) {
  const click = (name) => page.getByRole('button', { name }).click()
  const shows = (selector, text) => expect.poll(() => page.textContent(selector)).toBe(text)
  async function submit(input, button, text, outcome) {
    await page.fill(input, text)
    await click(button)
    await shows('#outcome', outcome)
  }
  return {
    click,
    shows,
    save: (text, outcome) => submit('#text', 'Save', text, outcome),
    sendPlain: (text, outcome) => submit('#plain', 'Send', text, outcome),
  }
}

describeInBrowser('CSRF in a browser', () => {
  const open = useBrowser()
  let client: string

  beforeAll(async () => {
    const outDir = mkdtempSync(join(tmpdir(), 'inertia-client-'))
    const entry = fileURLToPath(new URL('support/client.ts', import.meta.url))
    await build({
      configFile: false,
      logLevel: 'error',
      define: { 'process.env.NODE_ENV': '"production"' },
      build: {
        outDir,
        minify: false,
        lib: { entry, name: 'app', formats: ['iife'], fileName: () => 'client.js' },
      },
    })
    client = join(outDir, 'client.js')
    return () => rmSync(outDir, { recursive: true })
  })

  test('a form or script on another origin is refused, and the user stays signed in', async () => {
    const app = await startApp({ client })
    const port = await startOtherSite(() => `${app.origin}/notes`)
    const { page } = await open()
    const { click, shows } = controls(page)
    await page.goto(`${app.origin}/notes`)
    await click('Sign in')
    await shows('#user', 'ada')

    // Another port is the same site, so the browser sends the session cookie. Another host name is not.
    for (const host of ['127.0.0.1', 'localhost']) {
      await page.goto(`http://${host}:${port}`)
      await page.evaluate(
        (url) =>
          fetch(url, {
            method: 'POST',
            mode: 'no-cors',
            credentials: 'include',
            body: new URLSearchParams({ text: 'script' }),
          }).then(() => {}),
        `${app.origin}/notes`,
      )
      await click('Go')
      await shows('h1', 'Error 403')
    }
    expect((await app.state()).notes).toEqual([])
    await page.goto(`${app.origin}/notes`)
    await shows('#user', 'ada')
  })

  test('a form on a trusted origin passes', async () => {
    let action = ''
    const other = `http://localhost:${await startOtherSite(() => action)}`
    const app = await startApp({ client, csrf: { trustedOrigins: [other] } })
    action = `${app.origin}/notes`
    const { page } = await open()
    await page.goto(other)
    await controls(page).click('Go')
    await controls(page).shows('#outcome', 'Saved foreign')
  })

  test.each([false, true])("the app's own forms pass and go back (helmet: %s)", async (helmet) => {
    const app = await startApp({ client, helmet })
    const { page, problems } = await open()
    const { save, sendPlain } = controls(page)
    const url = `${app.origin}/notes?tab=2`
    const referers: boolean[] = []
    page.on(
      'request',
      (request) => request.method() === 'POST' && referers.push(Boolean(request.headers().referer)),
    )

    for (const [index, submit] of [save, sendPlain].entries()) {
      await page.goto(url)
      await submit('x', TOO_SHORT)
      expect(page.url()).toBe(url)
      await submit(`note ${index}`, `Saved note ${index}`)
    }
    expect(referers).toEqual(Array(4).fill(!helmet))
    expect(problems).toEqual([])
  })

  describeWithTls('behind a proxy that ends TLS and strips a prefix', () => {
    test('tokens survive signing out and in again, and a stale one costs one retry', async () => {
      const settings = {
        client,
        helmet: true,
        csrf: { token: true },
        basePath: '/crm',
        trustProxy: '127.0.0.1',
      }
      const { base } = await startProxy('/crm', (await startApp(settings)).origin)
      const { page, context, problems } = await open({ ignoreHTTPSErrors: true })
      const { click, shows, save, sendPlain } = controls(page)
      await page.goto(`${base}/notes?tab=2`)
      await save('x', TOO_SHORT)
      expect(page.url()).toBe(`${base}/notes?tab=2`)

      for (const [button, user] of [
        ['Sign in', 'ada'],
        ['Sign out', 'nobody'],
        ['Sign in', 'ada'],
      ]) {
        await click(button)
        await shows('#user', user)
        await save(`by ${user}`, `Saved by ${user}`)
      }
      await sendPlain('plain', 'Saved plain')
      expect((await context.cookies()).map(({ secure, path }) => [secure, path])).toEqual(
        Array.from({ length: 3 }, () => [true, '/crm']),
      )

      await context.clearCookies({ name: 'sessionId' })
      await save('typed text', 'The page expired. Please try again.')
      await click('Save')
      await shows('#outcome', 'Saved typed text')
      expect([page.url(), problems]).toEqual([`${base}/notes`, []])
    })
  })
})
