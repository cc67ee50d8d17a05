import { isPlainObject } from '../../utils/objects.js'
import { STEPS, stepsForKeys } from '../budget.js'
import { copyTree } from '../parse/sparse.js'
import type { Coercer } from './coercer.js'

/** For `z.json()`, in which only the line ends of a form change. */
export const coerceAnyJson: Coercer = (value, pass) => {
  if (!pass.form) return value
  if (typeof value === 'string') return value.replaceAll('\r\n', '\n')
  if (Array.isArray(value)) {
    pass.budget.spend(STEPS.schema + value.length * STEPS.value)
    return value.map((item) => coerceAnyJson(item, pass))
  }
  if (!isPlainObject(value)) return value
  pass.budget.spend(STEPS.schema + stepsForKeys(value))
  const copy = copyTree(value)
  for (const key of Object.keys(copy)) copy[key] = coerceAnyJson(copy[key], pass)
  return copy
}
