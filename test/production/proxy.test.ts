import { expect, test } from 'vitest'
import { startApp } from './support/process.js'
import { describeWithTls, startProxy } from './support/proxy.js'
import { remoteUser } from './support/user.js'

async function behindProxy(settings = {}) {
  const app = await startApp({ basePath: '/crm', trustProxy: '127.0.0.1', ...settings })
  const proxy = await startProxy('/crm', app.origin)
  return { app, ...proxy, user: remoteUser(proxy.ca) }
}

describeWithTls('behind a proxy that ends TLS and strips a prefix', () => {
  test('url, redirects and back lead through the proxy', async () => {
    const { base, user } = await behindProxy()
    const targetOf = async (answer) => [(await answer).status, (await answer).headers.location]
    expect((await user.page(`${base}/notes?q=a%20b`)).url).toBe('/crm/notes?q=a%20b')
    expect(await targetOf(user.post(`${base}/notes`, { text: 'good' }))).toEqual([303, '/crm/notes'])
    expect(await targetOf(user.get(`${base}/old`))).toEqual([302, '/crm/notes'])
    expect(await targetOf(user.get(`${base}/absolute`))).toEqual([302, `${base}/notes`])

    const back = (headers) => targetOf(user.post(`${base}/notes`, {}, headers))
    expect(await back({ referer: `${base}/notes?tab=2` })).toEqual([303, '/crm/notes?tab=2'])
    expect(await back({ referer: 'https://other.example/crm/notes' })).toEqual([303, '/crm/'])

    const outdated = await user.get(`${base}/notes?q=1`, { 'x-inertia-version': 'old' })
    expect([outdated.status, outdated.headers['x-inertia-location']]).toEqual([409, '/crm/notes?q=1'])
  })

  test('every cookie is Secure and kept to the prefix, and CSRF goes by the public origin', async () => {
    const { app, origin, base, user } = await behindProxy({ helmet: true, csrf: { token: true } })
    const submit = (from) =>
      user.post(`${base}/notes`, {}, { origin: from, 'x-xsrf-token': user.cookies.get('XSRF-TOKEN') })
    const [page, failed] = [await user.get(`${base}/notes?tab=2`), await submit(origin)]
    const cookies = [...page.headers['set-cookie'], ...failed.headers['set-cookie']]
    expect([...user.cookies.keys()].toSorted()).toEqual(['XSRF-TOKEN', 'inertia_back', 'sessionId'])
    for (const cookie of cookies)
      expect(cookie.split('; ')).toEqual(expect.arrayContaining(['Secure', 'Path=/crm', 'SameSite=Lax']))

    expect(failed.headers.location).toBe('/crm/notes?tab=2')
    expect((await user.page(`${base}/notes`)).props.errors).toEqual({ text: 'Required' })
    expect((await submit(app.origin)).status).toBe(403)
    expect((await submit('https://other.example')).status).toBe(403)
  })

  test('a Secure cookie without trustProxy fails, and names the setting', async () => {
    const { base, user } = await behindProxy({ trustProxy: false, session: { cookie: { secure: true } } })
    const { status, page } = await user.post(`${base}/notes`)
    expect([status, page.props.message]).toEqual([500, expect.stringContaining('trustProxy')])
  })
})
