// Small things that a page remembers. Where storage is blocked, even naming it throws, and they are simply forgotten.

type Store = 'local' | 'session';

export function remember(store: Store, name: string, value: string | undefined): void {
  try {
    if (value === undefined) globalThis[`${store}Storage`].removeItem(`terraloom-${name}`);
    else globalThis[`${store}Storage`].setItem(`terraloom-${name}`, value);
  } catch {
    // The autosave warns of it.
  }
}

export function recall(store: Store, name: string): string | undefined {
  try {
    return globalThis[`${store}Storage`].getItem(`terraloom-${name}`) ?? undefined;
  } catch {
    return undefined;
  }
}
