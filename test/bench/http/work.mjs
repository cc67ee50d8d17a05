// What every server under test serves. The servers are plain JavaScript, so that no loader is measured with them.

export const secret = '0123456789abcdef'.repeat(4)
export const version = 'v1'

const row = (index) => ({
  id: index + 1,
  name: `Contact number ${index}`,
  email: `contact${index}@example.com`,
  city: ['Lisbon', 'Oslo', 'Porto', 'Bergen'][index % 4],
  active: index % 3 !== 0,
  score: (index * 37) % 100,
})

export const rowsByCount = Object.fromEntries(
  [1, 25, 1000, 10_000].map((count) => [count, Array.from({ length: count }, (_, index) => row(index))]),
)

export const form = {
  firstName: 'Ada',
  lastName: 'Lovelace',
  email: 'ada@example.com',
  phone: '+44 20 7946 0000',
  street: '12 Saint James Square',
  city: 'London',
  country: 'GB',
  age: 36,
  seats: 2,
  vip: true,
}

/** The ten fields. The number and boolean schemas are given, because a hand-written route has to coerce. */
export function formSchema(z, number = z.number(), boolean = z.boolean()) {
  return z.object({
    firstName: z.string().min(1),
    lastName: z.string().min(1),
    email: z.email(),
    phone: z.string().max(30),
    street: z.string().max(100),
    city: z.string().min(1),
    country: z.enum(['GB', 'NO', 'PT']),
    age: number.int().min(0),
    seats: number.int().min(1),
    vip: boolean,
  })
}

export const documentFor = (head, body) =>
  `<!doctype html><html><head>${head}</head><body>${body}</body></html>`

export function announce(port) {
  process.send({ port })
  process.on('message', () => process.send(process.cpuUsage()))
  process.on('disconnect', () => process.exit())
}
