import { type $ZodErrorMap, type $ZodRawIssue, config, locales } from 'zod/v4/core'
import { BUILT_IN, type Language, markWorded, say, textIn } from './language.js'
import { phraseFor } from './phrases.js'

const zodEnglish = locales.en().localeError

/**
 * The message for an issue that has none from its schema. It is the first of: zod's global `customError`, the
 * request's catalogues, zod's global locale, and English. `isInteger` says that the schema takes only whole numbers.
 */
export function wordIssue(issue: $ZodRawIssue, language: Language, isInteger = false): string {
  const { customError, localeError } = config()
  const custom = textOf(customError?.(issue))
  if (custom) return custom

  const phrase = phraseFor(issue, language, isInteger)
  if (typeof phrase === 'string') return phrase
  for (const layer of language.layers) {
    const text = textIn(layer, phrase, language) || textOf(layer.catalogue.localeError?.(issue))
    if (text) return markWorded(text, language)
  }
  // zod installs its English as the global locale by default. Only a different text shows that the app has set a
  // locale.
  const global = textOf(localeError?.(issue))
  if (global && global !== zodEnglish(issue)) return markWorded(global, language)
  return markWorded(textIn(BUILT_IN, phrase, language) ?? say(language, 'invalid'), language)
}

function textOf(result: ReturnType<$ZodErrorMap>): string | undefined {
  return typeof result === 'string' ? result : result?.message
}
