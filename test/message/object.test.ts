import { expect, test } from 'vitest'
import { endpointFor, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  test('brackets and dots both nest', async () => {
    const { form } = await field(z.object({ b: z.object({ c: z.number() }) }))
    for (const fields of ['a[b][c]=1', 'a.b.c=1', 'a[b].c=1', 'a.b[c]=1'])
      expect(await form(fields)).toEqual(gives({ b: { c: 1 } }))
  })

  test('a dot is part of a key in brackets, after a backslash, or where the schema has such a key', async () => {
    const record = await field(z.record(z.string(), z.number()))
    for (const fields of ['a[x.y]=1', 'a.x%5C.y=1'])
      expect(await record.form(fields)).toEqual(gives({ 'x.y': 1 }))
    const { plain } = await endpointFor(z.object({ 'hub.mode': z.string() }))
    expect(await plain('hub.mode=subscribe')).toEqual({ message: { 'hub.mode': 'subscribe' } })
  })

  test('an object that a form leaves out has its boxes unticked and its fields required', async () => {
    expect(await (await field(z.object({ b: z.boolean() }))).form('')).toEqual(gives({ b: false }))
    const { form, api } = await field(z.object({ b: z.string() }))
    expect(await form('')).toEqual({ errors: { 'a.b': 'Required' } })
    expect(await api({})).toEqual(fails('Required'))
  })

  test('text or a file is not an object', async () => {
    const { form, multipart } = await field(z.object({ name: z.string() }))
    expect(await form('a=x')).toEqual(fails('Must be a group of fields'))
    expect(await multipart([['a', new File(['x'], 'x.txt')]])).toEqual(fails('Must be a group of fields'))
  })

  test('a name that holds both a value and nested fields is refused', async () => {
    const { plain } = await field(z.any())
    for (const fields of ['a=1&a[b]=2', 'a[b]=2&a=1'])
      expect(await plain(fields)).toEqual({ status: 400, reason: expect.stringContaining('clashes') })
  })

  test('other keys are dropped, refused or coerced, as the object says', async () => {
    expect(await (await field(z.object({}))).form('a[x]=1')).toEqual(gives({}))
    expect(await (await field(z.strictObject({}))).form('a[x]=1')).toEqual(fails('Unrecognized key: "x"'))
    const open: any = z.object({})
    const { form } = await field(open.catchall?.(z.number()) ?? z.catchall(open, z.number()))
    expect(await form('a[x]=1')).toEqual(gives({ x: 1 }))
    expect(await form('a[x]=')).toEqual({ errors: { 'a.x': 'Required' } })
  })

  test('a field named like a member of Object.prototype is not read from it', async () => {
    const { form } = await field(z.object({ toString: z.optional(z.string()), valueOf: z.boolean() }))
    expect(Object.entries((await form('')).message.a)).toEqual([['valueOf', false]])
  })

  test('a record keeps its numeric keys, also when <Form> made an array of them', async () => {
    const { form } = await field(z.record(z.string(), z.number()))
    expect(await form('a[10]=1')).toStrictEqual(gives({ 10: 1 }))
    expect(await form('a[0]=1&a[1]=2')).toStrictEqual(gives({ 0: 1, 1: 2 }))
    expect(await form('a[x]=')).toEqual({ errors: { 'a.x': 'Required' } })
  })

  test('a repeated name is not a record', async () => {
    expect(await (await field(z.record(z.string(), z.number()))).form('a=1&a=2')).toEqual(
      fails('Must be a group of fields'),
    )
  })

  test('an empty value of a record is dropped if optional, and gets its default if it has one', async () => {
    expect(await (await field(z.record(z.string(), z.optional(z.number())))).form('a[x]=')).toStrictEqual(
      gives({}),
    )
    expect(await (await field(z.record(z.string(), z._default(z.number(), 5)))).form('a[x]=')).toEqual(
      gives({ x: 5 }),
    )
  })

  test('a record of boxes has all the keys of its enum, unless it is partial', async () => {
    const keys = z.enum(['read', 'write'])
    expect(await (await field(z.record(keys, z.boolean()))).form('a[read]=on')).toEqual(
      gives({ read: true, write: false }),
    )
    expect(await (await field(z.partialRecord(keys, z.boolean()))).form('a[read]=on')).toStrictEqual(
      gives({ read: true }),
    )
  })

  test('a map has its keys coerced too', async () => {
    expect(await (await field(z.map(z.number(), z.boolean()))).form('a[7]=on')).toEqual(
      gives(new Map([[7, true]])),
    )
  })
})
