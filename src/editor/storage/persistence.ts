// A browser may clear a site's storage when the disk fills, and Safari after a week without a visit, unless it has
// agreed to keep it.
import { create } from 'zustand';

export const usePersistence = create<{ answer?: 'granted' | 'refused' }>(() => ({}));

/** Firefox puts the question to the user, so call it only once there is work to keep. */
export async function askToPersist(): Promise<void> {
  // A page on a plain-HTTP host has no `navigator.storage`.
  const granted = await navigator.storage?.persist?.().catch(() => false);
  usePersistence.setState({ answer: granted ? 'granted' : 'refused' });
}
