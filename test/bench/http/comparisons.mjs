import { send } from './load.mjs'
import { form, version } from './work.mjs'

// What Chromium sends with every request, so that each server has real headers to get through.
const browser = {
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
  return headers['set-cookie'][0].split(';')[0]
}

const rows =
  (count, headers = visit) =>
  () => [{ path: `/rows/${count}`, headers }]
const signedIn = async (origin) => [{ path: '/rows/25', headers: { ...visit, cookie: await signIn(origin) } }]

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

const [plain, session] = [
  ['toolkit.mjs', 'plain'],
  ['toolkit.mjs', 'session'],
]
const [bare, byHand] = [
  ['by-hand.mjs', 'plain'],
  ['by-hand.mjs', 'session'],
]
const [hono, honoSession] = [
  ['hono.mjs', 'plain'],
  ['hono.mjs', 'session'],
]

/** `least` bounds our rate over the baseline's. `most` bounds our time over the baseline's. */
export const comparisons = [
  { name: '25 rows / bare Fastify', ours: plain, baseline: bare, requests: rows(25), least: 0.9 },
  { name: '1 row / Hono', ours: plain, baseline: hono, requests: rows(1), least: 1.15 },
  { name: '25 rows / Hono', ours: plain, baseline: hono, requests: rows(25), least: 1.15 },
  { name: 'signed in / by hand', ours: session, baseline: byHand, requests: signedIn, least: 1 },
  { name: 'signed in / Hono', ours: session, baseline: honoSession, requests: signedIn, least: 2.5 },
  {
    name: '1,000 rows as JSON / bare Fastify',
    ours: plain,
    baseline: bare,
    requests: rows(1000),
    least: 0.9,
  },
  {
    name: '1,000 rows as HTML / bare Fastify',
    ours: plain,
    baseline: bare,
    requests: rows(1000, browser),
    least: 0.9,
  },
  {
    name: 'valid JSON POST / by hand',
    ours: session,
    baseline: byHand,
    requests: valid('application/json', JSON.stringify(form)),
    least: 0.9,
  },
  {
    name: 'valid URL-encoded POST / by hand',
    ours: session,
    baseline: byHand,
    requests: valid('application/x-www-form-urlencoded', new URLSearchParams(form).toString()),
    least: 0.9,
  },
  {
    name: 'failing POST and its GET / by hand',
    ours: session,
    baseline: byHand,
    requests: failing,
    least: 0.9,
  },
  {
    name: 'SSR in process / SSR server',
    ours: ['toolkit.mjs', 'ssr'],
    baseline: ['toolkit.mjs', 'ssr'],
    ssrServer: true,
    requests: rows(25, browser),
    least: 1.3,
  },
  { name: '10,000 rows / bare Fastify', ours: plain, baseline: bare, requests: rows(10_000), least: 0.9 },
  {
    name: '10,000 rows / 1,000 rows',
    ours: plain,
    baseline: plain,
    requests: rows(10_000),
    baselineRequests: rows(1000),
    most: 12,
  },
]
