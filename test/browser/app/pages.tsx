import { Deferred, InfiniteScroll, Link, router, WhenVisible } from '@inertiajs/react'

export function Page({ text }) {
  return <p id="text">{text}</p>
}

export function Other() {
  return <h1>Other</h1>
}

export function Links() {
  return (
    <nav>
      <Link href="/other" prefetch="hover">
        Prefetched
      </Link>
      <hr />
      <Link href="/other" component="Other">
        Instant
      </Link>
      <hr />
      <Link
        href="/other"
        viewTransition={({ finished }) => void finished.then(() => (document.title = 'Animated'))}
      >
        Animated
      </Link>
    </nav>
  )
}

export function Dashboard(props) {
  return (props.figures as string[]).map((name) => (
    <Deferred
      key={name}
      data={name}
      fallback={<p>Loading {name}</p>}
      rescue={<button onClick={() => router.reload({ only: [name] })}>Retry {name}</button>}
    >
      {() => <p>{`${name} ${name.split('.').reduce((value, key) => value[key], props)}`}</p>}
    </Deferred>
  ))
}

export function Article({ comments }) {
  return (
    <>
      <div style={{ height: 5000 }} />
      <WhenVisible data="comments" fallback={<p>Loading comments</p>}>
        <p>{comments}</p>
      </WhenVisible>
    </>
  )
}

/** Loads by buttons when `manual` is set, and by scrolling otherwise. */
export function Feed({ posts, manual }) {
  const button =
    (label: string) =>
    ({ fetch, hasMore, loading }) =>
      manual &&
      hasMore && (
        <button disabled={loading} onClick={() => fetch()}>
          {label}
        </button>
      )
  return (
    <Deferred data="posts" fallback={<p>Loading posts</p>}>
      <InfiniteScroll data="posts" manual={manual} previous={button('Earlier')} next={button('Later')}>
        {posts?.data.map(({ id }) => (
          <article key={id} style={{ height: manual ? 20 : 600 }}>
            {id}
          </article>
        ))}
      </InfiniteScroll>
    </Deferred>
  )
}
