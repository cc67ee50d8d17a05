import { concat, type Pieces } from '../utils/pieces.js'

/** Markup that is safe to put into a document as it is. `String(markup)` gives its text. */
export class Html {
  readonly #pieces: Pieces

  constructor(pieces: Pieces) {
    this.#pieces = pieces
  }

  static piecesOf(markup: Html): Pieces {
    return markup.#pieces
  }

  toString(): string {
    return concat(this.#pieces)
  }

  /** In a prop, in flash or in `json()` data, markup is sent as a string. */
  toJSON(): string {
    return this.toString()
  }
}

const ENTITIES: Record<string, string> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character)
}

/**
 * Builds markup, and escapes every value that is not markup itself. Arrays are joined; `null`, `undefined` and
 * `false` give nothing. Escaping suits text and quoted attributes, not the inside of a script or style element.
 * @example
 * html`<title>${viewData.title}</title>${head}`
 */
export function html(strings: TemplateStringsArray, ...values: unknown[]): Html {
  const pieces = [strings[0] ?? '']
  for (const [index, value] of values.entries()) {
    const [first = '', ...others] = value instanceof Html ? Html.piecesOf(value) : [toMarkup(value)]
    pieces[pieces.length - 1] += first
    pieces.push(...others)
    pieces[pieces.length - 1] += strings[index + 1] ?? ''
  }
  return new Html(pieces)
}

/** Marks a string that the app trusts as markup, so that `html` does not escape it. */
html.raw = (markup: string): Html => new Html([markup])

function toMarkup(value: unknown): string {
  if (value instanceof Html) return value.toString()
  if (Array.isArray(value)) return value.map(toMarkup).join('')
  // oxlint-disable-next-line typescript/no-base-to-string -- as in any template literal
  return value === null || value === undefined || value === false ? '' : escapeHtml(String(value))
}
