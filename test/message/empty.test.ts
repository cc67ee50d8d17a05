import { expect, test } from 'vitest'
import { absent, endpointFor, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  const notText = {
    number: z.number(),
    bigint: z.bigint(),
    boolean: z.boolean(),
    date: z.date(),
    file: z.file(),
    enum: z.enum(['x']),
    array: z.array(z.string()),
    set: z.set(z.string()),
    tuple: z.tuple([z.string()]),
    object: z.object({ b: z.string() }),
    record: z.record(z.string(), z.string()),
    union: z.union([z.number(), z.date()]),
  }

  test.each(Object.entries(notText))(
    'an empty %s is null, absent or required, as its schema says',
    async (_, type) => {
      const { form, inertia } = await endpointFor(
        z.object({ n: z.nullable(type), o: z.optional(type), both: z.nullish(type) }),
      )
      expect(await form('n=&o=&both=')).toStrictEqual({ message: { n: null, both: null } })
      expect(await inertia({ n: null, o: null, both: null })).toStrictEqual({
        message: { n: null, both: null },
      })
      expect(await (await field(type)).form('a=')).toEqual(fails('Required'))
    },
  )

  test('empty nullable text is null', async () => {
    expect(await (await field(z.nullable(z.string()))).form('a=')).toEqual(gives(null))
  })

  test('optional text that was cleared stays empty, if the schema accepts that', async () => {
    for (const type of [z.optional(z.string()), z._default(z.string(), 'x'), z.prefault(z.string(), 'x')])
      expect(await (await field(type)).form('a=')).toEqual(gives(''))
  })

  test('empty optional text that the schema would refuse is absent', async () => {
    const trimmed = z.pipe(
      z.string(),
      z.transform((text: string) => text.trim()),
    )
    for (const type of [
      z.email(),
      z.string().check(z.minLength(3)),
      z.string().check(z.refine((text) => text !== '')),
      z.string().check(z.refine((text) => new URL(text))),
      z.pipe(trimmed, z.email()),
      z.stringbool(),
      z.instanceof(File),
    ])
      expect(await (await field(z.optional(type))).form('a=')).toStrictEqual(absent)
  })

  test('an empty field with a default gets the default', async () => {
    expect(await (await field(z._default(z.number(), 5))).form('a=')).toEqual(gives(5))
    expect(await (await field(z.prefault(z.number(), 5))).form('a=')).toEqual(gives(5))
    expect(await (await field(z._default(z.email(), 'a@b.co'))).form('a=')).toEqual(gives('a@b.co'))
  })

  test('a function default runs on every request, and not at mount time', async () => {
    let calls = 0
    const { app, urlencoded } = await field(z._default(z.number(), () => ++calls))
    await app.ready()
    expect([await urlencoded(''), await urlencoded('a=')]).toEqual([gives(1), gives(2)])
  })

  test('an async refinement runs once for an empty optional field', async () => {
    const seen: string[] = []
    const { urlencoded } = await field(
      z.optional(z.string().check(z.refine(async (text) => seen.push(text)))),
    )
    expect(await urlencoded('a=')).toEqual(gives(''))
    expect(seen).toEqual([''])
  })

  test('null from a JSON caller that is not a form does not stand for absent', async () => {
    expect(await (await field(z.optional(z.number()))).api({ a: null })).toEqual(fails('Required'))
  })

  test('a list, set or record is empty when a form leaves it out, and required of other callers', async () => {
    const { form, api } = await endpointFor(
      z.object({ list: notText.array, set: notText.set, record: notText.record }),
    )
    expect(await form('')).toEqual({ message: { list: [], set: new Set(), record: {} } })
    expect(await api({})).toEqual({ errors: { list: 'Required', set: 'Required', record: 'Required' } })
  })
})
