// Pairs of schema and body that are known to be costly. Each schema is that of the field `a`.
import { z } from 'zod'
import type { Body } from './client.js'

export interface Pair {
  name: string
  schema: z.ZodType
  body: () => Body
  /** Set for what users really send, which no limit may refuse. */
  status?: number
}

export const LIVE = { precognition: 'true' }
const GERMAN = { 'accept-language': 'de' }

export const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, index) => make(index))

const raw = (type: string, text: string, headers?: Body['headers']): Body => ({
  type,
  headers,
  content: Buffer.from(text),
})
const jsonText = (text: string) => raw('application/json', text)
export const json = (a: unknown, headers?: Body['headers']) =>
  raw('application/json', JSON.stringify({ a }), headers)
export const form = (text: string, headers?: Body['headers']) =>
  raw('application/x-www-form-urlencoded', text, headers)
const multipart = (parts: Array<[headers: string, content?: string]>) =>
  raw(
    'multipart/form-data; boundary=b',
    `${parts.map(([headers, content = '']) => `--b\r\nContent-Disposition: form-data; ${headers}\r\n\r\n${content}\r\n`).join('')}--b--`,
  )

const nest = (depth: number, wrap: (inner: unknown) => unknown, leaf: unknown = 1): unknown =>
  depth === 0 ? leaf : wrap(nest(depth - 1, wrap, leaf))
const wide = (field: z.ZodType, count = 50) =>
  z.object(Object.fromEntries(times(count, (index) => [`f${index}`, field])))
const emptyRows = times(10_000, () => ({}))
const records = (value: z.ZodType) => z.record(z.string(), value)
const sparse = (depth: number) => nest(depth, (inner) => ({ 1000: inner }))
const fiveObjects = z.union(
  times(5, (kind) => z.object({ kind: z.literal(kind), name: z.string(), count: z.int(), day: z.date() })),
)
const row = z.object({
  name: z.string(),
  detail: z.object({ count: z.int(), paid: z.boolean(), day: z.date() }),
})
const rows = (count: string) =>
  times(2500, () => ({ name: 'Ada', detail: { count, paid: '1', day: '2026-03-04' } }))
const chain: z.ZodType = z.lazy(() =>
  z.union([z.object({ next: chain, n: z.int() }), z.object({ next: chain, day: z.date() }), z.null()]),
)
const richText: z.ZodType = z.lazy(() =>
  z.union([
    ...['doc', 'heading', 'quote', 'table', 'list', 'item', 'paragraph'].map((type) =>
      z.object({ type: z.literal(type), content: z.array(richText) }),
    ),
    z.object({ type: z.literal('text'), text: z.string(), size: z.int() }),
  ]),
)
const node = (type: string, ...content: unknown[]) => ({ type, content })
const listItem = node(
  'item',
  node('paragraph', ...times(4, () => ({ type: 'text', text: 'Hi', size: '12' }))),
)
const richDocument = () => node('doc', ...times(50, () => node('list', ...times(10, () => listItem))))
const localTimes = (apart: number) =>
  times(10_000, (index) => new Date(index * apart).toISOString().slice(0, 16))
const ignored = z.undefined()

export const COSTLY: Pair[] = [
  ...(
    [
      ['2,500 nested rows', z.array(row), () => json(rows('1')), 200],
      ['2,500 nested rows, refined', z.array(row.refine(() => true)), () => json(rows('1')), 200],
      ['2,500 nested rows, each with a fault', z.array(row), () => json(rows('x')), 422],
      [
        'the same, refined and validated live',
        z.array(row.refine(() => true)),
        () => json(rows('x'), LIVE),
        422,
      ],
      ['2,500 nested rows as z.json()', z.json(), () => json(rows('1')), 200],
      [
        '2,500 rows for the last of five options',
        z.array(fiveObjects),
        () => json(times(2500, () => ({ kind: '4', name: 'Ada', count: '1', day: '2026-03-04' }))),
        200,
      ],
      [
        '2,500 rows keyed by an id below 1,000',
        z.array(records(z.int())),
        () => json(times(2500, (index) => ({ [index % 1000]: 1 }))),
        200,
      ],
      ['a rich text of 3,000 nodes, in a plain union', richText, () => json(richDocument()), 200],
      [
        '10,000 values for the last of three options',
        z.array(z.union([z.literal(''), z.date(), z.int()])),
        () => json(times(10_000, String)),
        200,
      ],
      [
        '10,000 optional local times in one year',
        z.array(z.union([z.date(), z.literal('')])),
        () => json(localTimes(3e6), GERMAN),
        200,
      ],
      [
        '500 rows of 20 fields, each with a transform',
        z.array(wide(z.string().trim().optional().transform(String), 20)),
        () => json(times(500, () => Object.fromEntries(times(20, (index) => [`f${index}`, 'x'])))),
        200,
      ],
      [
        '2,500 rows of 30 unticked boxes',
        z.array(wide(z.boolean(), 30)),
        () => json(emptyRows.slice(0, 2500), LIVE),
        204,
      ],
      ['10,000 rows of 50 optional fields', z.array(wide(z.string().optional())), () => json(emptyRows), 200],
    ] as const
  ).map(([name, schema, body, status]) => ({ name, schema, body, status })),
  ...(
    [
      [
        'z.json(), 10,000 values each 29 deep',
        z.json(),
        () => json(times(10_000, () => nest(29, (inner) => [inner]))),
      ],
      [
        'z.json(), as many lists as are allowed',
        z.json(),
        () => json(times(860, () => nest(29, (inner) => [inner]))),
      ],
      [
        'z.json(), as many objects as are allowed',
        z.json(),
        () => json(times(860, () => nest(29, (k) => ({ k })))),
      ],
      ['z.json(), sparse keys', z.json(), () => json(times(1490, () => sparse(1)))],
      ['10,000 empty rows for 50 fields', z.array(wide(z.string())), () => json(emptyRows)],
      ['the same, each field with a catch', z.array(wide(z.string().catch(''))), () => json(emptyRows)],
      [
        'the same, each field a transform',
        z.array(wide(z.string().optional().transform(String))),
        () => json(emptyRows),
      ],
      [
        'the same, each field a list, from a form',
        z.array(wide(z.array(z.int()))),
        () => json(emptyRows, LIVE),
      ],
      [
        'the same, validated live',
        z.array(wide(z.string().optional()).refine(() => false)),
        () => json(emptyRows, LIVE),
      ],
      [
        'records three deep with sparse keys',
        z.array(records(records(records(z.int())))),
        () => json(times(10_000, () => sparse(3))),
      ],
      [
        'as many sparse keys as are allowed, checked twice',
        z.array(records(z.int()).and(records(z.int()))),
        () => json(times(1490, () => sparse(1))),
      ],
      [
        'sparse keys that the schema does not name',
        z.array(z.object({ n: z.int() })),
        () => json(times(1490, () => ({ n: '1', 1000: 1 }))),
      ],
      [
        '10,000 keys, checked twice',
        records(z.int()).and(records(z.int())),
        () => json(Object.fromEntries(times(10_000, (index) => [`k${index}`, 1]))),
      ],
      [
        '7,500 keys, checked twice',
        records(z.int()).and(records(z.int())),
        () => json(Object.fromEntries(times(7500, (index) => [`k${index}`, 1]))),
      ],
      [
        '10,000 keys, checked four times',
        times(3, () => records(z.int())).reduce<z.ZodType>((all, each) => all.and(each), records(z.int())),
        () => json(Object.fromEntries(times(10_000, (index) => [`k${index}`, 1]))),
      ],
      ['10,000 wrong values for five options', z.array(fiveObjects), () => json(times(10_000, () => 'x'))],
      [
        '10,000 wrong objects for five options',
        z.array(fiveObjects),
        () => json(times(10_000, () => ({ kind: 9 }))),
      ],
      ['a recursive union, 30 deep and wrong', chain, () => json(nest(30, (next) => ({ next })))],
      [
        '10,000 skipped times for three options',
        z.array(z.union([z.date(), z.int(), z.literal('')])),
        () =>
          json(
            times(10_000, () => '2026-03-29T02:30'),
            GERMAN,
          ),
      ],
      ['10,000 local times on different days', z.array(z.date()), () => json(localTimes(3e8), GERMAN)],
      [
        'a set of 10,000 wrong dates',
        z.set(z.date().min(new Date('2100-01-01'))),
        () =>
          json(
            times(10_000, () => '2026-03-04'),
            GERMAN,
          ),
      ],
      ['250 bigints of 4,096 digits', z.array(z.bigint()), () => json(times(250, () => '9'.repeat(4096)))],
      ['1 MiB of digits from another script', z.number(), () => json('５'.repeat(340_000), GERMAN)],
      [
        'unnamed: 1 MiB of empty objects',
        ignored,
        () => jsonText(`{"b":[${times(340_000, () => '{}').join()}]}`),
      ],
      [
        'unnamed: 1 MiB of brackets',
        ignored,
        () => jsonText(`{"b":${'['.repeat(500_000)}${']'.repeat(500_000)}}`),
      ],
      [
        'unnamed: 1 MiB of different keys',
        ignored,
        () => jsonText(`{"b":[${times(80_000, (index) => `{"k${index}":1}`).join()}]}`),
      ],
      [
        'unnamed: 1 MiB of keys in one object',
        ignored,
        () => jsonText(`{${times(90_000, (index) => `"k${index}":1`).join()}}`),
      ],
      [
        'unnamed: 1 MiB of sparse keys',
        ignored,
        () => jsonText(`{"b":[${times(90_000, () => '{"1000":1}').join()}]}`),
      ],
      [
        'unnamed: fields 30 deep',
        ignored,
        () => form(times(10_000, (index) => `b${index}${'[0]'.repeat(29)}=1`).join('&')),
      ],
      [
        'unnamed: fields 30 deep in one list',
        ignored,
        () => form(times(10_000, () => `b${'.10'.repeat(29)}[]=1`).join('&')),
      ],
      [
        'unnamed: sparse fields',
        ignored,
        () => form(times(10_000, (index) => `b${index}[1000][2000]=1`).join('&')),
      ],
      [
        'unnamed: bare percent signs',
        ignored,
        () => form(times(10_000, (index) => `b${index}%=%`).join('&')),
      ],
      ['unnamed: percent signs among other letters', ignored, () => form(`b=${'é%'.repeat(340_000)}`)],
      ['unnamed: escapes after a bare percent sign', ignored, () => form(`b=%%${'%41'.repeat(340_000)}`)],
      [
        'unnamed: 10,000 parts with a charset',
        ignored,
        () =>
          multipart(times(10_000, () => ['name="b[]"\r\nContent-Type: text/plain; charset=shift_jis', 'x'])),
      ],
      [
        'unnamed: 10,000 empty file inputs',
        ignored,
        () => multipart(times(10_000, (index) => [`name="b[${index}][0][1000]"; filename=""`])),
      ],
      [
        'unnamed: 10,000 parts with many headers',
        ignored,
        () => multipart(times(10_000, () => [`name="b[]"${'\r\nx:'.repeat(7)}`])),
      ],
      [
        'unnamed: 10,000 parts with many parameters',
        ignored,
        () => multipart(times(10_000, () => [`name="b[]"${';x=1'.repeat(7)}`])),
      ],
      [
        'unnamed: 10,000 parts with long media types',
        ignored,
        () => multipart(times(10_000, () => [`name="b[]"\r\nContent-Type: a/b${';x=1'.repeat(8)}`])),
      ],
      [
        'unnamed: a 20 MiB file of lines like the boundary',
        ignored,
        () => multipart([['name="b"; filename="f"', '\n--bx'.repeat(4_000_000)]]),
      ],
    ] as const
  ).map(([name, schema, body]) => ({ name, schema, body })),
]
