import { expect, test } from 'vitest'
import { a, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  test('text arrives unchanged', async () => {
    const { form } = await field(z.string())
    for (const text of [
      '007',
      'true',
      'null',
      '  padded ',
      '',
      '日本語 ñ 👩‍👩‍👧',
      'a&b=c+d%20',
      '\uFEFFmark',
      'e\u0301',
      '</script>',
      '\0',
    ])
      expect(await form(a(text))).toEqual(gives(text))
  })

  test('a line break is LF and counts once, in every encoding', async () => {
    const { form } = await field(z.string().check(z.maxLength(3)))
    expect(await form(a('a\r\nb'))).toEqual(gives('a\nb'))
    expect(await form(a('a\nb'))).toEqual(gives('a\nb'))
  })

  test('a JSON caller that is not a form keeps its CRLF', async () => {
    expect(await (await field(z.string())).api({ a: 'a\r\nb' })).toEqual(gives('a\r\nb'))
  })

  test('of a repeated name the last counts, but a list is not text', async () => {
    const { form, api } = await field(z.string())
    expect(await form('a=x&a=y')).toEqual(gives('y'))
    expect(await form('a[]=x&a[]=y')).toEqual(fails('Must be text'))
    expect(await api({ a: 7 })).toEqual(fails('Must be text'))
  })

  test('missing text is required, as is empty text with a least length', async () => {
    const { form } = await field(z.string().check(z.minLength(2)))
    expect(await form('')).toEqual(fails('Required'))
    expect(await form('a=')).toEqual(fails('Required'))
    expect(await form('a=x')).toEqual(fails('Must be at least 2 characters'))
  })

  test('a template literal is text', async () => {
    expect(await (await field(z.templateLiteral([z.number(), 'px']))).form('a=12px')).toEqual(gives('12px'))
  })
})
