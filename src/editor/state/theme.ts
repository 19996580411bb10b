import { remember } from '../storage/settings.ts';
import { useSession } from './session.ts';

export function applyTheme(): void {
  document.documentElement.dataset.theme = useSession.getState().theme;
}

export function switchTheme(): void {
  const theme = useSession.getState().theme === 'dark' ? 'light' : 'dark';
  useSession.setState({ theme });
  remember('local', 'theme', theme);
  applyTheme();
}
