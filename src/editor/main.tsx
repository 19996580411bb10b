import '@xyflow/react/base.css';
import './shell/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { loadBreeder } from './breeder/store.ts';
import { loadLibrary } from './library/store.ts';
import { startPreviews } from './preview/scheduler.ts';
import { App } from './shell/App.tsx';
import { startStorage } from './storage/startup.ts';

await Promise.all([startStorage(), loadLibrary(), loadBreeder()]);
startPreviews();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
