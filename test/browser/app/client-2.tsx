import { createInertiaApp, Deferred, router, useForm, usePage } from 'inertia-react-2'
import { createRoot } from 'react-dom/client'
import { Errors, resolveWith } from './shell.js'

function Page({ text }) {
  return <p id="text">{text}</p>
}

function Dashboard({ revenue }) {
  return (
    <Deferred data="revenue" fallback={<p>Loading revenue</p>}>
      <p>Revenue {revenue}</p>
    </Deferred>
  )
}

function Subscribe() {
  const form = useForm({ email: '' })
  return (
    <>
      <input
        name="email"
        value={form.data.email}
        onChange={(event) => form.setData('email', event.target.value)}
      />
      <button onClick={() => form.put('/subscription')}>Save</button>
      <Errors errors={form.errors} />
    </>
  )
}

window.router = router

void createInertiaApp({
  resolve: resolveWith(usePage, { Page, Dashboard, Subscribe }),
  setup: ({ el, App, props }) => createRoot(el).render(<App {...props} />),
  progress: false,
})
