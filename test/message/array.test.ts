import { expect, test } from 'vitest'
import { endpointFor, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  test('every notation gives an array in index order', async () => {
    const { form, plain, api } = await field(z.array(z.number()))
    expect(await form('a=1')).toEqual(gives([1]))
    expect(await plain('a=1&a=2')).toEqual(gives([1, 2]))
    for (const fields of [
      'a[]=1&a[]=2',
      'a[0]=1&a[1]=2',
      'a[1]=2&a[0]=1',
      'a.0=1&a.1=2',
      'a[10]=2&a[9]=1',
      'a[0]=1&a[]=2',
      'a[99999999999]=2&a[5000000000]=1',
    ])
      expect(await form(fields)).toEqual(gives([1, 2]))
    expect(await api({ a: { 1: '2', 0: '1' } })).toEqual(gives([1, 2]))
  })

  test('gaps close up, and errors keep the indexes that were sent', async () => {
    const { form } = await field(z.array(z.number()))
    expect(await form('a[2]=1&a[7]=2')).toEqual(gives([1, 2]))
    expect(Object.keys((await form('a[2]=x&a[7]=')).errors!)).toEqual(['a.2', 'a.7'])
  })

  test('errors keep the sent indexes at every level, and those of validate too', async () => {
    const schema = z.object({ a: z.array(z.object({ b: z.array(z.number()) })) })
    const validate = ({ message }) => (message.a ? { 'a.0.b.1': 'Taken' } : undefined)
    const { form } = await endpointFor(schema, { members: { validate } })
    expect(await form('a[3][b][5]=1&a[3][b][9]=')).toEqual({ errors: { 'a.3.b.9': 'Required' } })
    expect(await form('a[3][b][5]=1&a[3][b][9]=2')).toEqual({ errors: { 'a.3.b.9': 'Taken' } })
  })

  test('with empty brackets, a new item starts when a key repeats', async () => {
    const item = z.object({ x: z.number(), y: z.optional(z.number()), tags: z.array(z.string()) })
    const { plain } = await field(z.array(item))
    expect(await plain('a[][x]=1&a[][y]=2&a[][x]=3&a[][tags][]=p&a[][tags][]=q')).toEqual(
      gives([
        { x: 1, y: 2, tags: [] },
        { x: 3, tags: ['p', 'q'] },
      ]),
    )
  })

  test('a hidden empty input before the items adds none', async () => {
    expect(await (await field(z.array(z.number()))).form('a=&a[]=1')).toEqual(gives([1]))
  })

  test('named fields are not a list', async () => {
    expect(await (await field(z.array(z.string()))).form('a[0]=x&a[b]=y')).toEqual(fails('Must be a list'))
  })

  test('a set is read like an array', async () => {
    const { form, api } = await field(z.set(z.number()))
    expect(await form('a[]=1&a[]=2&a[]=1')).toEqual(gives(new Set([1, 2])))
    expect(await api({ a: [3] })).toEqual(gives(new Set([3])))
  })

  test('each place of a tuple has its own type, and a gap stays a gap', async () => {
    const { form } = await field(z.tuple([z.number(), z.boolean(), z.string()], z.bigint()))
    expect(await form('a[]=1&a[]=1&a[]=1&a[]=1')).toEqual(gives([1, true, '1', 1n]))
    expect(await form('a[0]=1&a[2]=x')).toEqual(gives([1, false, 'x']))
    expect(await form('a[2]=x&a[8]=y')).toEqual({
      errors: { 'a.0': 'Required', 'a.8': 'Must be a whole number' },
    })
  })

  test('a tuple may end early only where its items are optional, and may not run on', async () => {
    const { form } = await field(z.tuple([z.number(), z.optional(z.number())]))
    expect(await form('a[0]=1&a[1]=')).toStrictEqual(gives([1]))
    expect(Object.keys((await form('a[]=1&a[]=2&a[]=3')).errors!)).toEqual(['a'])
    expect(await (await field(z.tuple([] as any, z.number()))).form('')).toStrictEqual(gives([]))
  })
})
