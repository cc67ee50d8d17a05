import { expect, test } from 'vitest'
import { a, absent, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  test('a literal of any type is read from its text', async () => {
    const { form } = await field(z.literal([2, 3n, true, 'x', null]))
    const cases = { '2': 2, '3': 3n, on: true, x: 'x', '': null }
    for (const [text, value] of Object.entries(cases)) expect(await form(a(text))).toEqual(gives(value))
  })

  test('a numeric enum is read, and an enum of digits stays text', async () => {
    expect(await (await field(z.enum({ low: 1, high: 2 }))).form('a=2')).toEqual(gives(2))
    expect(await (await field(z.enum(['1', '2']))).form('a=2')).toEqual(gives('2'))
    expect(await (await field(z.literal([2, '2']))).form('a=2')).toEqual(gives('2'))
  })

  test('another value is an error that lists the choices, and none is required', async () => {
    const { form } = await field(z.enum(['red', 'green']))
    expect(await form('a=RED')).toEqual(fails('Must be one of: red, green'))
    expect(await form('a=')).toEqual(fails('Required'))
    expect(await form('a=red&a=green')).toEqual(gives('green'))
  })

  test('the empty option of a select leaves an optional enum absent', async () => {
    expect(await (await field(z.optional(z.enum(['red'])))).form('a=')).toStrictEqual(absent)
  })
})
