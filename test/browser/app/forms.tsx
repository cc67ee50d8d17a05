import { Form, useForm, useHttp, usePage, usePoll } from '@inertiajs/react'
import { Errors } from './shell.js'

function EmailForm({ id, bag = '', only = [] as string[] }) {
  const form = useForm({ email: '' })
  return (
    <section id={id}>
      <input
        name="email"
        value={form.data.email}
        onChange={(event) => form.setData('email', event.target.value)}
      />
      <button onClick={() => form.put('/subscription', { errorBag: bag, only })}>Save</button>
      <Errors errors={form.errors} />
    </section>
  )
}

export function Subscribe({ only }) {
  return <EmailForm id="form" only={only} />
}

export function Polling({ poll }) {
  usePoll(50, poll, { keepAlive: true })
  return <EmailForm id="form" />
}

export function TwoForms() {
  return (
    <>
      <EmailForm id="news" bag="news" />
      <EmailForm id="offers" bag="offers" />
    </>
  )
}

// ProfileHook, ProfileForm and ProfilePlain hold the same profile, each in its own way.

export function ProfileHook() {
  const form = useForm({
    name: 'Zoë 日本',
    code: '007',
    bio: 'One\nTwo',
    age: 0,
    height: 1.75,
    born: new Date('1990-03-04'),
    vip: true,
    banned: false,
    manager: null,
    tags: ['a', 'b'],
    roles: [] as string[],
    phones: [
      { number: '123', main: true },
      { number: '456', main: false },
    ],
    photo: undefined as File | undefined,
  })
  return (
    <>
      <input
        name="age"
        defaultValue="0"
        onChange={(event) => form.setData('age', Number(event.target.value))}
      />
      <input name="photo" type="file" onChange={(event) => form.setData('photo', event.target.files?.[0])} />
      <button onClick={() => form.put('/profiles/7')}>Save</button>
      <Errors errors={form.errors} />
    </>
  )
}

function ProfileFields() {
  return (
    <>
      <input name="name" defaultValue="Zoë 日本" />
      <input name="code" defaultValue="007" />
      <textarea name="bio" defaultValue={'One\nTwo'} />
      <input name="age" defaultValue="0" />
      <input name="height" defaultValue="1.75" />
      <input name="born" type="date" defaultValue="1990-03-04" />
      <input name="vip" type="checkbox" defaultChecked />
      <input name="banned" type="checkbox" />
      <input name="manager" />
      <input name="tags[]" type="checkbox" value="a" defaultChecked />
      <input name="tags[]" type="checkbox" value="b" defaultChecked />
      <input name="roles[]" type="checkbox" value="admin" />
      <input name="phones[0][number]" defaultValue="123" />
      <input name="phones[0][main]" type="checkbox" defaultChecked />
      <input name="phones.1.number" defaultValue="456" />
      <input name="phones.1.main" type="checkbox" />
      <input name="photo" type="file" />
      <button>Save</button>
    </>
  )
}

export function ProfileForm() {
  return (
    <Form action="/profiles/7" method="put">
      {({ errors }) => (
        <>
          <ProfileFields />
          <Errors errors={errors} />
        </>
      )}
    </Form>
  )
}

export function ProfilePlain({ encType, override }) {
  return (
    <form action="/profiles/7" method="post" encType={encType}>
      {override && <input type="hidden" name="_method" value={override} />}
      <ProfileFields />
      <Errors errors={usePage().props.errors} />
    </form>
  )
}

export function Search({ method }) {
  const http = useHttp({ term: '', limit: 2, exact: false, tags: ['a', 'b'] })
  return (
    <>
      <input
        name="term"
        value={http.data.term}
        onChange={(event) => http.setData('term', event.target.value)}
      />
      <button onClick={() => void http.submit(method, '/search')}>Search</button>
      <Errors errors={http.errors} />
      {http.wasSuccessful && <output>{JSON.stringify(http.response)}</output>}
    </>
  )
}
