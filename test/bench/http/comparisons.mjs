import { installAdonis } from './install.mjs'
import { cookiesOf, send } from './load.mjs'
import { form, version } from './work.mjs'

// What Chromium sends with every request, so that each server has real headers to get through.
export const browser = {
  'user-agent':
    'Mozilla/5.0 (X11; Linux x86_64) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/140.0.0.0 Safari/537.36',
  accept: 'text/html, application/xhtml+xml',
  'accept-language': 'en-GB,en;q=0.9',
  'sec-fetch-site': 'same-origin',
}
const visit = {
  ...browser,
  'x-inertia': 'true',
  'x-inertia-version': version,
  'x-requested-with': 'XMLHttpRequest',
}

async function signIn(origin) {
  const { headers } = await send(origin, { path: '/sign-in' })
  return cookiesOf(headers)
}

const get =
  (path, headers = visit) =>
  () => [{ path, headers }]
const signedIn = (path) => async (origin) => [{ path, headers: { ...visit, cookie: await signIn(origin) } }]

/** One request for each guard to refuse. */
async function refused(origin) {
  const headers = { ...visit, cookie: await signIn(origin) }
  return [
    { path: '/teams/7/rows/25', headers: visit, status: 302 },
    { path: '/teams/9/rows/25', headers, status: 404 },
    { path: '/teams/8/rows/25', headers, status: 403 },
  ]
}

const post = (origin, cookie, type, body) => ({
  method: 'POST',
  path: '/contacts',
  headers: { ...visit, cookie, origin, referer: `${origin}/rows/25`, 'content-type': type },
  body,
})
const valid = (type, body) => async (origin) => [post(origin, await signIn(origin), type, body)]

/** Each of 256 users posts, and then loads the page. wrk cannot chain requests, so the two are far apart. */
async function failing(origin) {
  const cookies = []
  while (cookies.length < 256) cookies.push(await signIn(origin))
  const body = JSON.stringify({ ...form, email: 'no', firstName: '' })
  return cookies.flatMap((cookie, index) => [
    post(origin, cookie, 'application/json', body),
    { path: '/rows/25', headers: { ...visit, cookie: cookies.at(index - 128) } },
  ])
}

const plain = ['toolkit.mjs', 'plain']
const cached = ['toolkit.mjs', 'cached']
const session = ['toolkit.mjs', 'session']
const ssr = ['toolkit.mjs', 'ssr']

const bare = { name: 'Bare Fastify', server: ['by-hand.mjs', 'plain'] }
const byHand = { name: 'Fastify by hand', server: ['by-hand.mjs', 'session'] }
const hono = { name: 'Hono', server: ['hono.mjs'] }
const adonis = { name: 'AdonisJS', server: ['adonis/server.mjs'], leastNode: 24, install: installAdonis }
const ssrServer = { name: "Inertia's SSR server", server: ssr, renderer: 'ssr-server.mjs' }

/**
 * `least` is the target for our rate over the baseline's. For the POSTs and SSR, it is that of release 0.1.0 on Node 20.
 * `warmsSlowly` doubles the warm-up, for work that runs more code than V8 can optimize in the usual time.
 */
export const comparisons = [
  { work: '25 rows with dates', ours: plain, baseline: bare, requests: get('/dated/25'), least: 1.3 },
  {
    work: '1,000 rows with dates, JSON',
    ours: plain,
    baseline: bare,
    requests: get('/dated/1000'),
    least: 2,
  },
  {
    work: '1,000 rows with dates, HTML',
    ours: plain,
    baseline: bare,
    requests: get('/dated/1000', browser),
    least: 2,
  },
  {
    work: '1,000 rows with dates, cached, JSON',
    ours: cached,
    baseline: bare,
    requests: get('/dated/1000'),
    least: 5,
  },
  {
    work: '1,000 rows with dates, cached, HTML',
    ours: cached,
    baseline: bare,
    requests: get('/dated/1000', browser),
    least: 5,
  },
  {
    work: '25 rows with dates, signed in, three guards',
    ours: session,
    baseline: adonis,
    requests: signedIn('/teams/7/rows/25'),
    refused,
    warmsSlowly: true,
    least: 3,
  },
  { work: '25 rows', ours: plain, baseline: bare, requests: get('/rows/25'), least: 0.9 },
  { work: '25 rows', ours: plain, baseline: hono, requests: get('/rows/25'), least: 1.15 },
  {
    work: '25 rows, signed in',
    ours: session,
    baseline: byHand,
    requests: signedIn('/rows/25'),
    least: 1.15,
  },
  { work: '10,000 rows', ours: plain, baseline: bare, requests: get('/rows/10000'), least: 0.9 },
  {
    work: 'Valid POST, JSON',
    ours: session,
    baseline: byHand,
    requests: valid('application/json', JSON.stringify(form)),
    warmsSlowly: true,
    least: 1.33,
  },
  {
    work: 'Valid POST, URL-encoded',
    ours: session,
    baseline: byHand,
    requests: valid('application/x-www-form-urlencoded', new URLSearchParams(form).toString()),
    warmsSlowly: true,
    least: 1.24,
  },
  {
    work: 'Failing POST and the GET after it',
    ours: session,
    baseline: byHand,
    requests: failing,
    warmsSlowly: true,
    least: 1.18,
  },
  {
    work: '25 rows, SSR in process',
    ours: ssr,
    baseline: ssrServer,
    requests: get('/rows/25', browser),
    warmsSlowly: true,
    least: 4.28,
  },
]
