import '@xyflow/react/base.css';
import './shell/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadLibrary } from './library/store.ts';
import { startPreviews } from './preview/scheduler.ts';
import { startCovers } from './projects/cover.ts';
import { crashGuard } from './projects/crash-guard.ts';
import { startStorage } from './projects/startup.ts';
import { App } from './shell/App.tsx';
import { applyTheme } from './state/theme.ts';

applyTheme();
await Promise.all([startStorage(), loadLibrary()]);
startCovers();
startPreviews(crashGuard);
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);

// Once the first terrain is up, so that fetching the rest of the site does not slow it.
if (import.meta.env.PROD)
  setTimeout(() => navigator.serviceWorker?.register('service-worker.js').catch(() => undefined), 2000);
