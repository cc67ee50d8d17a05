<script lang="ts">
  import { useForm } from '@inertiajs/svelte'
  import type { FormInput, PageProps } from 'inertia-endpoints/client'
  import type { showGuestbook, signGuestbook } from '../../server/guestbook.ts'
  import { route } from '../route.ts'

  const { entries }: PageProps<typeof showGuestbook> = $props()

  const form = useForm<FormInput<typeof signGuestbook>>({ name: '', stars: 5 })

  function submit(event: SubmitEvent): void {
    event.preventDefault()
    form.submit(route('POST /entries'), { onSuccess: () => form.reset() })
  }
</script>

<svelte:head><title>Guestbook</title></svelte:head>

<main>
  <h1>Guestbook</h1>
  <form novalidate onsubmit={submit}>
    <label>Name <input bind:value={form.name} aria-invalid={!!form.errors.name} /></label>
    {#if form.errors.name}<p role="alert">{form.errors.name}</p>{/if}
    <label>Stars <input bind:value={form.stars} type="number" aria-invalid={!!form.errors.stars} /></label>
    {#if form.errors.stars}<p role="alert">{form.errors.stars}</p>{/if}
    <button disabled={form.processing}>Sign</button>
  </form>
  <ul>
    {#each entries as entry (entry.id)}
      <li>{entry.name} {'★'.repeat(entry.stars)}</li>
    {/each}
  </ul>
</main>
