import { expect, test } from 'vitest'
import { a, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  const texts = ['', ' 4 ', '0x10', '9007199254740993', '2026-02-30', '2026-03-04T10:30', 'nope', 'off']

  test.for(['number', 'bigint', 'boolean', 'date'])(
    'z.coerce.%s() reads what the plain schema does',
    async (type) => {
      const [coercing, plain] = [await field(z.coerce[type]()), await field(z[type]())]
      for (const fields of ['', ...texts.map(a)])
        expect(await coercing.urlencoded(fields), fields).toEqual(await plain.urlencoded(fields))
      for (const value of [undefined, null, 5, true, [], 2 ** 53])
        expect(await coercing.api({ a: value }), String(value)).toEqual(await plain.api({ a: value }))
    },
  )

  test('z.coerce.string() makes text of a number, but not of a missing value', async () => {
    const { api } = await field(z.coerce.string())
    expect([await api({ a: 5 }), await api({})]).toEqual([gives('5'), fails('Required')])
  })

  test('z.coerce in a union does not make 0 of a blank', async () => {
    const { form } = await field(z.union([z.literal('all'), z.coerce.number()]))
    expect([await form('a='), await form('a=4')]).toEqual([fails('Required'), gives(4)])
  })

  test("z.coerce after a pipe does not guess at text, and still converts the app's own values", async () => {
    const text = await field(z.pipe(z.string(), z.coerce.number()))
    expect(await text.form('a=0x10')).toEqual(fails('Must be a number, such as 42 or 4.5'))
    const time = await field(z.pipe(z.number(), z.coerce.date()))
    expect(await time.form('a=1000')).toEqual(gives(new Date(1000)))
  })
})
