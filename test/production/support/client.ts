// The frontend of server.ts, on the official client.
import { createInertiaApp, router, useForm, usePage } from '@inertiajs/react'
import { createElement as h } from 'react'
import { createRoot } from 'react-dom/client'

function Notes({ basePath, user, token, errors }) {
  const form = useForm({ text: '' })
  const { flash } = usePage<any>()
  const action = `${basePath}/notes`
  const button = (label, onClick) => h('button', { onClick }, label)
  return h(
    'main',
    null,
    h('p', { id: 'user' }, user ?? 'nobody'),
    h('p', { id: 'outcome' }, errors._form ?? errors.text ?? flash.notice),
    h('input', {
      id: 'text',
      value: form.data.text,
      onChange: (event) => form.setData('text', event.target.value),
    }),
    button('Save', () => form.post(action)),
    button('Sign in', () => router.post(`${basePath}/sign-in`)),
    button('Sign out', () => router.post(`${basePath}/sign-out`)),
    h(
      'form',
      { method: 'post', action },
      h('input', { type: 'hidden', name: '_token', value: token }),
      h('input', { id: 'plain', name: 'text' }),
      h('button', null, 'Send'),
    ),
  )
}

const ErrorPage = ({ status }) => h('h1', null, `Error ${status}`)

void createInertiaApp({
  progress: false,
  resolve: (name) => (name === 'Notes' ? Notes : ErrorPage),
  setup: ({ el, App, props }) => createRoot(el).render(h(App, props)),
})
