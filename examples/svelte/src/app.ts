import { createInertiaApp } from '@inertiajs/svelte'
import './app.css'

void createInertiaApp()
