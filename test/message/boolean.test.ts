import { expect, test } from 'vitest'
import { a, absent, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  test('the usual words are read in any letter case', async () => {
    const { form } = await field(z.boolean())
    for (const word of ['1', 'true', 'on', 'yes', 'TRUE', 'On'])
      expect(await form(a(word))).toEqual(gives(true))
    for (const word of ['0', 'false', 'off', 'no', 'False', 'NO'])
      expect(await form(a(word))).toEqual(gives(false))
  })

  test('other text is an error, and empty text is required', async () => {
    const { form } = await field(z.boolean())
    for (const word of ['2', 'y', 'null']) expect(await form(a(word))).toEqual(fails('Must be yes or no'))
    expect(await form('a=')).toEqual(fails('Required'))
  })

  test('a ticked box outranks the hidden input before it', async () => {
    const { form } = await field(z.boolean())
    expect(await form('a=0&a=1')).toEqual(gives(true))
  })

  test('a missing box is false from a form, and an error from other JSON callers', async () => {
    const { form, api, request } = await field(z.boolean())
    expect(await form('')).toEqual(gives(false))
    expect(await api({})).toEqual(fails('Required'))
    expect(await request({})).toEqual(fails('Required'))
  })

  test('a missing box that is optional stays absent, and one with a default gets it', async () => {
    expect(await (await field(z.optional(z.boolean()))).form('')).toStrictEqual(absent)
    expect(await (await field(z._default(z.boolean(), true))).form('')).toEqual(gives(true))
  })

  test('a missing box that was made required again is false', async () => {
    const { form } = await field(z.nonoptional(z.optional(z.boolean())))
    expect(await form('')).toEqual(gives(false))
  })

  test('a box that must be ticked is a literal true', async () => {
    const { form } = await field(z.literal(true))
    expect(await form('a=on')).toEqual(gives(true))
    expect(await form('a=0')).toEqual(fails('Must be accepted'))
    expect(await form('')).toEqual(fails('Required'))
  })
})
