import { html, type Template } from 'inertia-endpoints'

const ICON = encodeURIComponent(
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 32 32"><rect width="32" height="32" rx="9" fill="#0f766e"/><circle cx="16" cy="16" r="6" fill="#fff"/></svg>',
)

export const template: Template = ({ head, body }) =>
  html`<!doctype html>
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <link rel="icon" href="data:image/svg+xml,${ICON}" />
        ${head}
      </head>
      <body>
        ${body}
      </body>
    </html>`
