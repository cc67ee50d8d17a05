import { expect, onTestFinished, test, vi } from 'vitest'
import { a, fails, gives } from './endpoint.js'
import { describeFlavours } from './flavours.js'

describeFlavours((z, field) => {
  test.each(['UTC', 'America/Los_Angeles', 'Asia/Kathmandu'])(
    'ISO 8601 gives the same instant on a server in %s',
    async (zone) => {
      vi.stubEnv('TZ', zone)
      onTestFinished(() => void vi.unstubAllEnvs())
      const { form } = await field(z.date())
      const cases = {
        '2026-03-04': '2026-03-04T00:00:00.000Z',
        '2026-03-04T10:30': '2026-03-04T10:30:00.000Z',
        '2026-03-04 10:30:15': '2026-03-04T10:30:15.000Z',
        '2026-03-04T10:30:15.123456Z': '2026-03-04T10:30:15.123Z',
        '2026-03-04T10:30:00+05:45': '2026-03-04T04:45:00.000Z',
        '2026-03-04T22:30-0800': '2026-03-05T06:30:00.000Z',
        '2024-02-29': '2024-02-29T00:00:00.000Z',
        '0050-01-01': '0050-01-01T00:00:00.000Z',
      }
      for (const [text, instant] of Object.entries(cases))
        expect(await form(a(text))).toEqual(gives(new Date(instant)))
    },
  )

  test('a day that does not exist, or another notation, is an error', async () => {
    const { form, api } = await field(z.date())
    const error = fails('Must be a valid date, written as YYYY-MM-DD')
    for (const text of [
      '2026-02-30',
      '2025-02-29',
      '2026-13-01',
      '2026-03-04T25:00',
      '03/04/2026',
      '4 March 2026',
      '2026',
      '1772582400000',
      '+999999-01-01',
    ])
      expect(await form(a(text))).toEqual(error)
    expect(await api({ a: 1772582400000 })).toEqual(error)
  })

  test('an empty date is required, and bounds name their day', async () => {
    const { form } = await field(z.date().check(z.gte(new Date('2026-01-01'))))
    expect(await form('a=')).toEqual(fails('Required'))
    expect(await form('a=2025-12-31')).toEqual(fails('Must be 2026-01-01 or later'))
  })

  test('an ISO date schema keeps its text', async () => {
    expect(await (await field(z.iso.date())).form('a=2026-03-04')).toEqual(gives('2026-03-04'))
  })
})
