import { expect, onTestFinished, test } from 'vitest'
import { endpointFor, fails } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  function configure(settings) {
    const before = { customError: undefined, localeError: undefined, ...z.config() }
    z.config(settings)
    onTestFinished(() => void z.config(before))
  }

  test('a message on the schema or on a check wins', async () => {
    const { form } = await field(z.number('Give a number').check(z.gte(5, 'Five or more')))
    for (const fields of ['', 'a=', 'a=x']) expect(await form(fields)).toEqual(fails('Give a number'))
    expect(await form('a=4')).toEqual(fails('Five or more'))
  })

  test('an error function that gives nothing leaves the plain message', async () => {
    const { form } = await field(
      z.number({ error: (issue) => (issue.input === undefined ? 'Missing' : undefined) }),
    )
    expect(await form('a=')).toEqual(fails('Missing'))
    expect(await form('a=x')).toEqual(fails('Must be a number, such as 42 or 4.5'))
  })

  test('the global error function wins where it gives a message', async () => {
    const { form } = await field(z.number().check(z.gte(5)))
    configure({ customError: (issue) => (issue.code === 'too_small' ? 'Bigger' : undefined) })
    expect([await form('a=4'), await form('')]).toEqual([fails('Bigger'), fails('Required')])
  })

  test('a locale wins, even one set after mounting', async () => {
    const { form } = await field(z.number())
    expect(await form('')).toEqual(fails('Required'))
    configure(z.locales.de())
    const german = z.number().safeParse(undefined).error!.issues[0]!.message
    expect(german).toMatch(/^Ungültige Eingabe/)
    expect(await form('')).toEqual(fails(german))
  })

  test('with no locale at all, as in zod/mini, messages are still plain English', async () => {
    configure({ localeError: undefined })
    const { form } = await field(z.email())
    expect([await form(''), await form('a=x')]).toEqual([fails('Required'), fails('Invalid email address')])
  })

  test('a refinement of the whole form reports on its path, or else on _form', async () => {
    const schema = z.object({ a: z.string() }).check(
      z.refine(() => false, 'Whole'),
      z.refine(() => false, { message: 'Field', path: ['a'] }),
    )
    expect(await (await endpointFor(schema)).form('a=x')).toEqual({ errors: { _form: 'Whole', a: 'Field' } })
  })

  test('bounds are put in words', async () => {
    const schema = z.object({
      list: z.array(z.string()).check(z.minLength(1)),
      code: z.string().check(z.length(4)),
      price: z.number().check(z.gt(0)),
      step: z.number().check(z.multipleOf(5)),
    })
    expect((await (await endpointFor(schema)).form('code=123&price=0&step=7')).errors).toEqual({
      list: 'Must have at least 1 item',
      code: 'Must be exactly 4 characters',
      price: 'Must be more than 0',
      step: 'Must be a multiple of 5',
    })
  })

  test('a blank field with a format is required, unless the app set a message', async () => {
    for (const schema of [z.email(), z.uuid(), z.string().check(z.regex(/x/)), z.coerce.number()])
      expect(await (await field(schema)).form('a=')).toEqual(fails('Required'))
    expect(await (await field(z.email('Give an address'))).form('a=')).toEqual(fails('Give an address'))
  })

  test('the empty text is named among the choices', async () => {
    const { form } = await field(z.union([z.number(), z.literal('')]))
    expect(await form('a=x')).toEqual(fails('Must be a number, such as 42 or 4.5, or empty'))
  })
})
