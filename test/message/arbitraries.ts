import { objectToFormData } from '@inertiajs/core'
import fc from 'fast-check'
import type * as mini from 'zod/mini'

/** A schema, for either flavour of zod, and its valid values. `label` is what a failure prints. */
export interface Type {
  label: string
  schema: (z: typeof mini) => any
  values: fc.Arbitrary<any>
}

const type = (label: string, schema: Type['schema'], values: Type['values']): Type =>
  Object.assign({ label, schema, values }, { [fc.toStringMethod]: () => label })

const text = fc.oneof(
  fc.string({ unit: 'binary', maxLength: 6 }).filter((each) => !each.includes('\r')),
  fc.constantFrom('', '0', '007', 'true', 'null', ' ', 'a\nb', '2026-03-04', 'a&b=c+%41'),
)
// Whole numbers from 2^53 to 1e21 are written as digits, which are refused.
const number = fc
  .double({ noNaN: true, noDefaultInfinity: true })
  .filter((each) => !Object.is(each, -0) && (Math.abs(each) < 2 ** 53 || Math.abs(each) >= 1e21))
const date = fc.date({ noInvalidDate: true })
const file = fc
  .tuple(fc.uint8Array({ maxLength: 8 }), fc.constantFrom('a.txt', '日本 "1".png'))
  .map(([bytes, name]) => new File([bytes], name, { type: 'image/png' }))

const LEAVES = [
  type('string', (z) => z.string(), text),
  type('number', (z) => z.number(), number),
  type('int', (z) => z.int(), fc.integer({ min: -2, max: 2 })),
  type('bigint', (z) => z.bigint(), fc.bigInt()),
  type('boolean', (z) => z.boolean(), fc.boolean()),
  type('date', (z) => z.date(), date),
  type('enum', (z) => z.enum(['1', 'on']), fc.constantFrom('1', 'on')),
  type('literal', (z) => z.literal([2, true, 'x']), fc.constantFrom(2, true, 'x')),
  type('number | date', (z) => z.union([z.number(), z.date()]), fc.oneof(number, date)),
]

// The filters below leave out what the encodings cannot tell apart, as listed in docs/messages.md.
const fieldsOf = (value) => [...objectToFormData({ a: value }, new FormData(), null, 'indices')]
const isSent = (value) => fieldsOf(value).length > 0
const isFilled = (value) => isSent(value) && value !== '' && value !== null
const plain = (value) => ({ ...value })

function objectOf(fields: Array<[string, Type, boolean]>): Type {
  const entries = (pick) =>
    Object.fromEntries(fields.map(([key, field, optional]) => [key, pick(field, optional)]))
  const requiredKeys = fields.filter(([, , optional]) => !optional).map(([key]) => key)
  const values = entries((field: Type, optional) =>
    optional ? fc.oneof(field.values, fc.constant(undefined)) : field.values,
  )
  return type(
    `{ ${fields.map(([key, field, optional]) => `${key}${optional ? '?' : ''}: ${field.label}`).join(', ')} }`,
    (z) =>
      z.object(
        entries((field: Type, optional) => (optional ? z.optional(field.schema(z)) : field.schema(z))),
      ),
    fc
      .record(values)
      .map((value) =>
        Object.fromEntries(
          Object.entries(value).filter(
            ([key, each]) => requiredKeys.includes(key) || (each !== undefined && isSent(each)),
          ),
        ),
      ),
  )
}

const WRAPPERS: Array<(inner: Type) => Type> = [
  ({ label, schema, values }) =>
    type(
      `${label}[]`,
      (z) => z.array(schema(z)),
      fc.array(values, { maxLength: 3 }).map((items) => items.filter(isSent)),
    ),
  ({ label, schema, values }) =>
    type(
      `nullable(${label})`,
      (z) => z.nullable(schema(z)),
      fc.option(values).map((value) => (isFilled(value) ? value : null)),
    ),
  ({ label, schema, values }) =>
    type(
      `record(${label})`,
      (z) => z.record(z.string(), schema(z)),
      fc
        .dictionary(fc.constantFrom('0', '1', '10', 'key', 'x.y', 'é'), values, { maxKeys: 3 })
        .map((value) => Object.fromEntries(Object.entries(value).filter(([, each]) => isSent(each)))),
    ),
  ({ label, schema, values }) =>
    type(`[${label}, boolean]`, (z) => z.tuple([schema(z), z.boolean()]), fc.tuple(values, fc.boolean())),
  ({ label, schema, values }) =>
    type(
      `tagged(${label})`,
      (z) =>
        z.discriminatedUnion('tag', [
          z.object({ tag: z.literal(1), v: z.string() }),
          z.object({ tag: z.literal(2), v: schema(z) }),
        ]),
      fc
        .oneof(fc.record({ tag: fc.constant(1), v: text }), fc.record({ tag: fc.constant(2), v: values }))
        .map(plain),
    ),
  ({ label, schema, values }) =>
    type(
      `either(${label})`,
      (z) => z.union([z.object({ n: z.array(z.int()) }), z.object({ v: schema(z), id: z.int() })]),
      fc.record({ v: values, id: fc.nat() }).map(plain),
    ),
  ({ label, schema, values }) =>
    type(
      `both(${label})`,
      (z) => z.intersection(z.object({ v: schema(z) }), z.object({ n: z.int() })),
      fc.record({ v: values, n: fc.nat() }).map(plain),
    ),
  ({ label, schema, values }) => type(`lazy(${label})`, (z) => z.lazy(() => schema(z)), values),
  ({ label, schema, values }) => type(`readonly(${label})`, (z) => z.readonly(schema(z)), values),
  ({ label, schema, values }) =>
    type(`refined(${label})`, (z) => schema(z).check(z.refine(async () => true)), values),
  ({ label, schema, values }) =>
    type(
      `piped(${label})`,
      (z) =>
        z.pipe(
          schema(z),
          z.transform((value) => value),
        ),
      values,
    ),
]

/** Object schemas of up to four levels. */
export function messageTypes(options: { files: boolean }): fc.Arbitrary<Type> {
  const leaf = fc.constantFrom(...LEAVES, ...(options.files ? [type('file', (z) => z.file(), file)] : []))
  const objects = (field: fc.Arbitrary<Type>) =>
    fc
      .uniqueArray(fc.tuple(fc.constantFrom('a', 'b', 'c', 'name'), field, fc.boolean()), {
        minLength: 1,
        selector: ([key]) => key,
      })
      .map(objectOf)
  const level = (inner: fc.Arbitrary<Type>) =>
    fc.oneof(leaf, objects(inner), {
      weight: 4,
      arbitrary: fc.tuple(fc.constantFrom(...WRAPPERS), inner).map(([wrap, each]) => wrap(each)),
    })
  return objects(level(level(level(leaf))))
}
