import { escapeHtml, html } from '../endpoint/html.js'
import type { Template } from '../endpoint/template.js'
import type { Pieces } from '../utils/pieces.js'
import type { ClientVersion } from './wire.js'

/** The markup from which the client starts when the page is not rendered on the server. */
export function rootMarkup(json: Pieces, rootId: string, client: ClientVersion): Pieces {
  const id = escapeHtml(rootId)
  if (client === 2) return [`<div id="${id}" data-page="`, ...json.map(escapeHtml), '"></div>']
  // Without a `<`, nothing in the data can end the element or open a comment.
  const data = json.map((piece) => piece.replaceAll('<', '\\u003c'))
  return [`<script data-page="${id}" type="application/json">`, ...data, `</script><div id="${id}"></div>`]
}

// oxfmt-ignore
export const defaultTemplate: Template = ({ head, body, request }) => html`<!doctype html>
<html lang="${request.inertia.locale}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
${head}
</head>
<body>${body}</body>
</html>
`
