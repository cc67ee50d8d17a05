import { expect, test } from 'vitest'
import { endpointFor, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  const same = (value) => value
  const wrappers: Record<string, (schema: any) => any> = {
    readonly: (schema) => z.readonly(schema),
    brand: (schema) => schema.brand(),
    lazy: (schema) => z.lazy(() => schema),
    catch: (schema) => z.catch(schema, 'caught'),
    nonoptional: (schema) => z.nonoptional(schema),
    refinement: (schema) => schema.check(z.refine(() => true)),
    'async refinement': (schema) => schema.check(z.refine(async () => true)),
    transform: (schema) => z.pipe(schema, z.transform(same)),
    pipe: (schema) => z.pipe(schema, z.any()),
    codec: (schema) => z.codec(schema, z.any(), { decode: same, encode: same }),
    intersection: (schema) => z.intersection(schema, schema),
    union: (schema) => z.union([z.literal('other'), schema]),
  }
  const shape = {
    n: z.number(),
    big: z.bigint(),
    on: z.boolean(),
    off: z.boolean(),
    day: z.date(),
    text: z.string(),
    none: z.nullable(z.number()),
    pick: z.literal([1, 2]),
    list: z.array(z.number()),
    empty: z.array(z.string()),
    pair: z.tuple([z.number(), z.boolean()]),
    record: z.record(z.string(), z.number()),
  }
  const fields =
    'n=1&big=2&on=on&day=2026-03-04&text=a%0D%0Ab&none=&pick=2&list[4]=3&pair[]=1&pair[]=1&record[0]=4'
  const message = {
    n: 1,
    big: 2n,
    on: true,
    off: false,
    day: new Date('2026-03-04'),
    text: 'a\nb',
    none: null,
    pick: 2,
    list: [3],
    empty: [],
    pair: [1, true],
    record: { 0: 4 },
  }

  test.each(Object.entries(wrappers))(
    'coercion holds through %s, around each field and around the whole',
    async (_, wrap) => {
      const wrapped = Object.fromEntries(Object.entries(shape).map(([key, schema]) => [key, wrap(schema)]))
      expect(await (await endpointFor(z.object(wrapped))).form(fields)).toEqual({ message })
      expect(await (await endpointFor(wrap(z.object(shape)))).form(fields)).toEqual({ message })
    },
  )

  test('each side of an intersection coerces its own fields', async () => {
    const { form } = await endpointFor(
      z.intersection(z.object({ n: z.number() }), z.object({ on: z.boolean() })),
    )
    expect(await form('n=1')).toEqual({ message: { n: 1, on: false } })
    expect(await form('on=1')).toEqual({ errors: { n: 'Required' } })
  })

  test('only the input side of a pipe or codec is coerced', async () => {
    const length = z.codec(z.string(), z.number(), { decode: (text) => text.length, encode: String })
    expect(await (await field(length)).form('a=007')).toEqual(gives(3))
    const { form } = await field(
      z.pipe(
        z.number(),
        z.transform((number: number) => number + 1),
      ),
    )
    expect(await form('a=1')).toEqual(gives(2))
  })

  test('catch takes what cannot be read', async () => {
    const { form } = await field(z.catch(z.number(), 1))
    for (const each of ['a=x', 'a=', '']) expect(await form(each)).toEqual(gives(1))
  })

  test('z.coerce is held to the same rules', async () => {
    expect(await (await field(z.coerce.boolean())).form('a=0')).toEqual(gives(false))
    expect(Object.keys((await (await field(z.coerce.number())).form('a=')).errors!)).toEqual(['a'])
  })

  test('a schema that is recursive through a getter is coerced at every level', async () => {
    const node = z.object({
      n: z.number(),
      get children() {
        return z.array(node)
      },
    })
    const { form } = await endpointFor(node)
    expect(await form('n=1&children[0][n]=2&children[0][children][0][n]=3')).toEqual({
      message: { n: 1, children: [{ n: 2, children: [{ n: 3, children: [] }] }] },
    })
  })

  test('a recursive schema does not make up levels without end', async () => {
    const loop = z.lazy(() => z.union([z.number(), z.array(loop)]))
    const endless = () => z.lazy(() => z.union([z.number(), z.array(endless())]))
    for (const schema of [loop, endless()]) {
      const { form } = await field(schema)
      expect(await form('a[0]=1&a[1][0]=2')).toEqual(gives([1, [2]]))
      expect(Object.keys((await form('a=x')).errors!)).toEqual(['a'])
    }
    const chain = z.object({
      get next() {
        return z.nullable(chain)
      },
    })
    expect(Object.values((await (await endpointFor(chain)).form('')).errors!)).toEqual(['Required'])
  })

  test('mounting leaves the schema as it was', async () => {
    const schema = z.object({ a: z.number() })
    expect(await (await endpointFor(schema)).form('a=1')).toEqual(gives(1))
    expect(schema.safeParse({ a: '1' }).success).toBe(false)
  })
})
