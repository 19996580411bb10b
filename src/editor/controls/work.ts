import { useEffect, useRef, useState } from 'react';
import type { Control } from '../../engine/control.ts';
import { messageOf } from '../../graph/errors.ts';

interface Work {
  /** The share done, while it runs. */
  progress?: number;
  problem?: string;
  start(run: (control: Required<Control>) => Promise<unknown>): void;
  stop(): void;
}

/** Long work that a dialog starts. It stops when the dialog closes. */
export function useWork(): Work {
  const [state, setState] = useState<Pick<Work, 'progress' | 'problem'>>({});
  const running = useRef<AbortController>(null);
  useEffect(() => () => running.current?.abort(), []);
  return {
    ...state,
    start(run) {
      running.current?.abort();
      const { signal } = (running.current = new AbortController());
      const report = (next: typeof state): unknown => signal.aborted || setState(next);
      report({ progress: 0 });
      run({ signal, onProgress: (progress) => report({ progress }) }).then(
        () => report({}),
        (error: unknown) => report({ problem: messageOf(error) }),
      );
    },
    stop() {
      running.current?.abort();
      setState({});
    },
  };
}
