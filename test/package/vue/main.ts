import { createApp } from 'vue';
import App from './App.vue';
import Panels from './Panels.vue';

createApp(location.hash ? Panels : App).mount('main');
