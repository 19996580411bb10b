// A browser keeps storage apart by port, but cookies by host alone. So a cookie can say on which other ports of this
// computer the editor has projects. The command sets one too, when it cannot have its usual port.

const COOKIE = /(?<=(?:^|; )terraloom-port-)\d+(?==)/g;
const MOST_PORTS = 4;
/** Seconds. */
const YEAR = 365 * 24 * 60 * 60;

export const isLocal: boolean = ['127.0.0.1', 'localhost'].includes(location.hostname);

/** The oldest first. */
export function otherPorts(): string[] {
  try {
    return isLocal ? (document.cookie.match(COOKIE) ?? []).filter((port) => port !== location.port) : [];
  } catch {
    // Where storage is blocked, even naming cookies throws.
    return [];
  }
}

/** Call once this port has a project. */
export function markPort(): void {
  if (!isLocal) return;
  const set = (port: string, age: number): void => {
    document.cookie = `terraloom-port-${port}=1; Path=/; SameSite=Strict; Max-Age=${age}`;
  };
  try {
    for (const port of otherPorts().slice(0, 1 - MOST_PORTS)) set(port, 0);
    set(location.port, YEAR);
  } catch {
    // The autosave warns of it.
  }
}
