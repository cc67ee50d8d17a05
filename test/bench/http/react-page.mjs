import { createInertiaApp, Head } from '@inertiajs/react'
import { createElement as h } from 'react'
import { renderToString } from 'react-dom/server'

function Rows({ rows }) {
  const cells = (row) => Object.entries(row).map(([key, value]) => h('td', { key }, String(value)))
  const table = h(
    'table',
    null,
    h(
      'tbody',
      null,
      rows.map((row) => h('tr', { key: row.id }, cells(row))),
    ),
  )
  return h('main', null, h(Head, { title: 'Contacts' }), table)
}

export const render = (page) =>
  createInertiaApp({
    page,
    render: renderToString,
    resolve: () => Rows,
    setup: ({ App, props }) => h(App, props),
  })
