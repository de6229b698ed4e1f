import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { App } from './App';
import { Panels } from './Panels';

createRoot(document.querySelector('main')!).render(<StrictMode>{location.hash ? <Panels /> : <App />}</StrictMode>);
