import type { $ZodType } from 'zod/v4/core'
import { readDate } from '../../language/dates.js'
import { readBigInt, readNumber } from '../../language/numbers.js'
import type { Reading } from '../reading.js'
import { isAnyJson } from '../zod/any-json.js'
import { isCoercing } from '../zod/coercing.js'
import { defOf, discriminatorOf, innerOf, takesIntegers, valuesOf } from '../zod/schema.js'
import { sharedFieldsOf } from '../zod/shared-fields.js'
import { Trials } from '../zod/trial.js'
import { coerceAnyJson } from './any-json.js'
import type { Coercer, Pass } from './coercer.js'
import { nullableCoercer, optionalCoercer, withNullChoice } from './empty.js'
import { arrayCoercer, setCoercer, tupleCoercer } from './lists.js'
import { mapCoercer, objectCoercer, recordCoercer } from './objects.js'
import { choiceCoercer, coerceBoolean, coerceFile, pipedIntegerCoercer, scalar } from './scalars.js'
import { pipedTextCoercer, textCoercer } from './text.js'
import { discriminatedCoercer, unionCoercer } from './unions.js'

/** Below this depth a schema is compiled on first use, because one made by a function may have no end. */
const EAGER_DEPTH = 8

const compiled = new WeakMap<$ZodType, Coercer>()

/** Compiles the function that turns what a request sent into what a schema expects. */
export function compileCoercer(schema: $ZodType, depth = 0): Coercer {
  const known = compiled.get(schema)
  if (known) return known

  let coercer: Coercer | undefined
  const deferred: Coercer = (value, pass) => (coercer ??= build(schema, 0))(value, pass)
  // A recursive schema meets itself while it is being built, and gets this stand-in.
  compiled.set(schema, deferred)
  if (depth > EAGER_DEPTH || defOf(schema).type === 'lazy') return deferred
  coercer = build(schema, depth)
  compiled.set(schema, coercer)
  return coercer
}

export function startPass(reading: Reading): Pass {
  return {
    form: reading.form,
    language: reading.language,
    budget: reading.budget,
    trials: new Trials(reading),
    makingUp: [],
  }
}

function build(schema: $ZodType, depth: number): Coercer {
  const coerce = buildForType(schema, depth)
  const def = defOf(schema)
  if (!isCoercing(def) || def.type === 'string') return coerce
  // z.coerce would turn 5 into `true`, and `true` into a date. Wrapping such a value in a list gets it refused.
  return (value, pass) => {
    const coerced = coerce(value, pass)
    const type = typeof coerced
    return (type === 'number' || type === 'boolean') && type !== def.type ? [coerced] : coerced
  }
}

function buildForType(schema: $ZodType, depth: number): Coercer {
  const compile = (child: $ZodType): Coercer => compileCoercer(child, depth + 1)
  const def = defOf(schema)
  switch (def.type) {
    case 'string':
    case 'template_literal':
      return textCoercer(schema)
    case 'number': {
      const isInteger = takesIntegers(schema)
      return scalar((value, language) => readNumber(value, language, isInteger))
    }
    case 'bigint':
      return scalar(readBigInt)
    case 'date':
      return scalar(readDate)
    case 'boolean':
      return coerceBoolean
    case 'file':
      return coerceFile
    case 'enum':
    case 'literal':
    case 'null':
    case 'undefined':
      return withNullChoice(valuesOf(schema), choiceCoercer(valuesOf(schema)))
    case 'nullable':
      return nullableCoercer(def.innerType, compile(def.innerType))
    case 'optional':
    case 'default':
    case 'prefault':
      return optionalCoercer(def.innerType, compile(def.innerType))
    case 'nonoptional': {
      // What .required() makes of an optional field.
      const inner = defOf(def.innerType)
      return compile(inner.type === 'optional' ? inner.innerType : def.innerType)
    }
    case 'object':
      return objectCoercer(def, compile)
    case 'record':
      return recordCoercer(def, compile)
    case 'map':
      return mapCoercer(compile(def.keyType), compile(def.valueType))
    case 'array':
      return arrayCoercer(def.element, compile)
    case 'set':
      return setCoercer(def.valueType, compile)
    case 'tuple':
      return tupleCoercer(def, compile)
    case 'union': {
      if (isAnyJson(schema)) return coerceAnyJson
      const discriminator = discriminatorOf(def)
      const options = def.options.map((option) => ({ schema: option, coerce: compile(option) }))
      return discriminator === undefined
        ? withNullChoice(valuesOf(schema), unionCoercer(options))
        : discriminatedCoercer(options, discriminator, (value, pass) =>
            compileCoercer(sharedFieldsOf(schema))(value, pass),
          )
    }
    case 'intersection': {
      const [left, right] = [compile(def.left), compile(def.right)]
      return (value, pass) => right(left(value, pass), pass)
    }
    case 'pipe':
      return pipedTextCoercer(def) ?? pipedIntegerCoercer(def, compile) ?? compile(def.in)
    default: {
      const inner = innerOf(schema)
      return inner ? compile(inner) : (value) => value
    }
  }
}
