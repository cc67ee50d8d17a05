<script setup lang="ts">
import { Head, useForm } from '@inertiajs/vue3'
import type { FormInput, PageProps } from 'inertia-endpoints/client'
import type { showGuestbook, signGuestbook } from '../../server/guestbook.ts'
import { route } from '../route.ts'

// Vue's compiler must see the names of the props, so only their types come from the endpoint.
defineProps<{ entries: PageProps<typeof showGuestbook>['entries'] }>()

const form = useForm<FormInput<typeof signGuestbook>>({ name: '', stars: 5 })

function submit(): void {
  form.submit(route('POST /entries'), { onSuccess: () => form.reset() })
}
</script>

<template>
  <Head title="Guestbook" />
  <main>
    <h1>Guestbook</h1>
    <form novalidate @submit.prevent="submit">
      <label>Name <input v-model="form.name" :aria-invalid="!!form.errors.name" /></label>
      <p v-if="form.errors.name" role="alert">{{ form.errors.name }}</p>
      <label>Stars <input v-model="form.stars" type="number" :aria-invalid="!!form.errors.stars" /></label>
      <p v-if="form.errors.stars" role="alert">{{ form.errors.stars }}</p>
      <button :disabled="form.processing">Sign</button>
    </form>
    <ul>
      <li v-for="entry in entries" :key="entry.id">{{ entry.name }} {{ '★'.repeat(entry.stars) }}</li>
    </ul>
  </main>
</template>
