import '@xyflow/react/base.css';
import './shell/theme.css';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';
import { startPreviews } from './preview/scheduler.ts';
import { App } from './shell/App.tsx';
import { startStorage } from './storage/startup.ts';

await startStorage();
startPreviews();
createRoot(document.getElementById('root') as HTMLElement).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
