import { gzipSync } from 'node:zlib'
import compress from '@fastify/compress'
import { json } from 'inertia-endpoints'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { endpointFor, gives, JSON_TYPE, URLENCODED } from '../message/endpoint.js'
import { chunked, LAST, MULTIPART, part } from '../message/wire.js'
import { createApp, serve } from '../support/app.js'

const FORM = URLENCODED['content-type']
const latin1 = (text: string) => Buffer.from(text, 'latin1')
const refused = (status: number, words: string) => ({ status, reason: expect.stringContaining(words) })

async function sender() {
  const { request } = await endpointFor(z.object({ a: z.string().optional() }))
  const send = (type: string | undefined, payload: string | Buffer) =>
    request({ payload, headers: { 'content-type': type } })
  return { request, send, parts: (payload: string | Buffer) => send(MULTIPART['content-type'], payload) }
}

describe('media types', () => {
  test('any letter case, parameters and +json are read', async () => {
    const { send } = await sender()
    for (const type of [
      'Application/JSON',
      'application/json;charset="UTF-8"',
      'application/vnd.api+json',
      'application/merge-patch+json; v=1',
    ])
      expect(await send(type, '{"a":"é"}')).toEqual(gives('é'))
    expect(await send('APPLICATION/X-WWW-FORM-URLENCODED; Charset=utf8', 'a=%C3%A9')).toEqual(gives('é'))
    expect(await send('Multipart/Form-Data; Boundary="boundary"', part('name="a"', 'é') + LAST)).toEqual(
      gives('é'),
    )
  })

  test('another type, or none, is 415 and says which', async () => {
    const { send, request } = await sender()
    expect(await send('text/plain', '{"a":"x"}')).toEqual(refused(415, '"text/plain"'))
    expect(await request(chunked(['<a/>'], { 'content-type': 'text/xml' }))).toEqual(
      refused(415, '"text/xml"'),
    )
    expect(await request({ payload: Buffer.from('a=x') })).toEqual(refused(415, 'without a Content-Type'))
  })

  test.each([
    'application/json',
    'text/plain',
    'multipart/form-data',
    MULTIPART['content-type'],
    'application/json; charset=klingon',
  ])('no body is an empty body, even as %s', async (type) => {
    const { send, request } = await sender()
    expect(await send(type, '')).toEqual({ message: {} })
    expect(await request(chunked([], { 'content-type': type }))).toEqual({ message: {} })
  })

  test('a DELETE may have a body or not', async () => {
    const app = await createApp()
    serve(app, 'DELETE /', ({ message }) => json(message), { schema: z.object({ a: z.int().optional() }) })
    expect((await app.inject({ method: 'DELETE', url: '/', headers: JSON_TYPE })).json()).toEqual({})
    expect((await app.inject({ method: 'DELETE', url: '/', payload: { a: '1' } })).json()).toEqual({ a: 1 })
  })

  test('a body that @fastify/compress inflates is read, and limited by its inflated size', async () => {
    const app = await createApp({ limits: { bodySize: 1000 } })
    await app.register(compress)
    serve(app, 'POST /', ({ message }) => json(message), { schema: z.object({ a: z.string() }) })
    const headers = { ...JSON_TYPE, 'content-encoding': 'gzip' }
    const send = (a: string) =>
      app.inject({ method: 'POST', url: '/', headers, payload: gzipSync(JSON.stringify({ a })) })
    expect((await send('x')).json()).toEqual({ a: 'x' })
    expect((await send('x'.repeat(100_000))).statusCode).toBe(413)
  })
})

describe('charsets', () => {
  test('a byte-order mark is dropped, and tells the encoding', async () => {
    const { send } = await sender()
    for (const [type, text] of [
      ['application/json', '\uFEFF{"a":"é"}'],
      [FORM, '\uFEFFa=é'],
    ] as const) {
      for (const bytes of [
        Buffer.from(text),
        Buffer.from(text, 'utf16le'),
        Buffer.from(text, 'utf16le').swap16(),
      ])
        expect(await send(type, bytes)).toEqual(gives('é'))
    }
  })

  test('a declared charset is decoded', async () => {
    const { send, parts } = await sender()
    expect(await send('application/json; charset=windows-1252', latin1('{"a":"\xe9\x80"}'))).toEqual(
      gives('é€'),
    )
    expect(await send(`${FORM}; charset=ISO-8859-1`, 'a=%E9+%80')).toEqual(gives('é €'))
    expect(await send(`${FORM}; charset=Shift_JIS`, 'a=%83e%83X%83g')).toEqual(gives('テスト'))
    expect(
      await parts(latin1(part('name="a"', '\xe9', 'Content-Type: text/plain; charset=latin1') + LAST)),
    ).toEqual(gives('é'))
    expect(
      await send(`${MULTIPART['content-type']}; charset=latin1`, latin1(part('name="a"', '\xe9') + LAST)),
    ).toEqual(gives('é'))
  })

  test('an unknown charset is 415 and is named', async () => {
    const { send, parts } = await sender()
    for (const type of ['application/json', FORM, MULTIPART['content-type']])
      expect(await send(`${type}; charset=klingon`, '{}')).toEqual(refused(415, '"klingon"'))
    expect(await parts(part('name="a"', 'x', 'Content-Type: text/plain; charset=klingon') + LAST)).toEqual(
      refused(415, '"klingon"'),
    )
  })

  test('bytes that are not UTF-8 are 400, never garbled text', async () => {
    const { send, parts, request } = await sender()
    const error = refused(400, 'not valid UTF-8')
    expect(await send('application/json', latin1('{"a":"\xe9"}'))).toEqual(error)
    for (const body of [latin1('a=\xe9'), 'a=%E9', '%E9=x', 'a=%ED%A0%80'])
      expect(await send(FORM, body)).toEqual(error)
    expect(await request({ method: 'GET', url: '/in?a=%E9' })).toEqual(error)
    for (const body of [part('name="a"', '\xe9'), part('name="\xe9"'), part('name="f"; filename="\xe9"')])
      expect(await parts(latin1(body + LAST))).toEqual(error)
    expect(await send(FORM, Buffer.from('a=x', 'utf16le'))).toEqual(refused(400, 'UTF-16'))
  })

  test('a character that is split between chunks arrives whole', async () => {
    const { request } = await sender()
    const bytewise = (text: string) => [...Buffer.from(text)].map((byte) => Buffer.of(byte))
    expect(await request(chunked(bytewise('{"a":"日本"}'), JSON_TYPE))).toEqual(gives('日本'))
    expect(await request(chunked(bytewise(part('name="a"', '日本') + LAST), MULTIPART))).toEqual(
      gives('日本'),
    )
  })
})

describe('JSON', () => {
  test('malformed JSON is 400 with the cause', async () => {
    const { send } = await sender()
    for (const body of ['{"a":', '{"a":"x",}', "{'a':1}", '{}{}'])
      expect(await send('application/json', body)).toEqual(refused(400, 'not valid JSON: '))
  })

  test('JSON that is not an object is 400, and blank JSON is an empty body', async () => {
    const { send } = await sender()
    for (const body of ['[]', 'null', '"x"', '7'])
      expect(await send('application/json', body)).toEqual(refused(400, 'must be a JSON object'))
    expect(await send('application/json', ' \r\n')).toEqual({ message: {} })
  })
})

describe('URL-encoded', () => {
  test('it is read as a browser reads it', async () => {
    const { send } = await sender()
    const cases = {
      'a=x+y%2B': 'x y+',
      'a=100%': '100%',
      'a=%zz%C3%A9': '%zzé',
      'a=b=c': 'b=c',
      a: '',
      '&&=x&a=1&': '1',
      'a=x;b=y': 'x;b=y',
    }
    for (const [body, value] of Object.entries(cases)) expect(await send(FORM, body)).toEqual(gives(value))
  })

  test('the line break that ends a file is not part of the last value', async () => {
    const { send } = await sender()
    expect(await send(FORM, 'a=x\r\n  \n')).toEqual(gives('x'))
    expect(await send(FORM, 'a=x%0A')).toEqual(gives('x\n'))
  })
})

describe('multipart', () => {
  test('what the standard allows is read', async () => {
    const { parts } = await sender()
    const bodies = [
      `preamble\r\n${part('name="a"', 'x')}${LAST}epilogue`,
      `${part('name=a', 'x')}--boundary--`,
      `\uFEFF${part('name=a', 'x')}--boundary--\n`,
      `--boundary \t\r\nCONTENT-DISPOSITION:FORM-DATA;NAME="a";\r\n\r\nx\r\n--boundary-- \r\n`,
      `--boundary\r\nContent-Disposition: form-data;\r\n name="a"\r\nContent-Transfer-Encoding: 8bit\r\n\r\nx\r\n${LAST}`,
    ]
    for (const body of bodies) expect(await parts(body)).toEqual(gives('x'))
    expect(await parts(`--boundary\r\nContent-Disposition: form-data; name="a"\r\n\r\n${LAST}`)).toEqual(
      gives(''),
    )
    expect(await parts(LAST)).toEqual({ message: {} })
  })

  test('a line that only begins like a boundary is content', async () => {
    const text = 'x\r\n--boundary--more\r\n--boundary2\r\n--boundary-'
    expect(await (await sender()).parts(part('name="a"', text) + LAST)).toEqual(
      gives(text.replaceAll('\r\n', '\n')),
    )
  })

  test.each([
    ['ends before the closing boundary', part('name="a"', 'x')],
    ['ends before the closing boundary', `${part('name="a"', 'x')}--boundary\r\nContent-`],
    ['no line holds the boundary', '--other\r\n\r\n--other--'],
    ['must end with CRLF', `${part('name="b"', 'y').slice(0, -2)}\n${part('name="a"', 'x')}${LAST}`],
    ['line to itself', ` ${part('name="a"', 'x')}${LAST}`],
    ['must end with CRLF', (part('name="a"', 'x') + '--boundary').replaceAll('\r\n', '\n')],
    ['no blank line', `--boundary\r\nContent-Disposition: form-data; name="a"\r\n${LAST}`],
    ['header that cannot be read', `--boundary\r\n\r\n\r\nx\r\n${LAST}`],
    ['header that cannot be read', part('name="a"', 'x', 'nonsense') + LAST],
    ['with a name', part('filename="x"', 'x') + LAST],
    ['with a name', part('name="a', 'x') + LAST],
    ['Content-Transfer-Encoding', part('name="a"', 'eA==', 'Content-Transfer-Encoding: base64') + LAST],
    ['longer than 16384 bytes', part(`name=${'a'.repeat(90_000)}`, 'x') + LAST],
  ])('a malformed body is 400: %s (%#)', async (cause, body) => {
    expect(await (await sender()).parts(body)).toEqual(refused(400, cause))
  })

  test('a body without a boundary in its type is 400', async () => {
    expect(await (await sender()).send('multipart/form-data', LAST)).toEqual(
      refused(400, 'no usable boundary'),
    )
  })
})
