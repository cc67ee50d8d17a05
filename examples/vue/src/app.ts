import { createInertiaApp } from '@inertiajs/vue3'
import './app.css'

void createInertiaApp()
