/** Milliseconds between lines where standard error is a log. */
const LOG_INTERVAL = 2000;

export interface ProgressLine {
  update: (done: number) => void;
  clear: () => void;
}

/** Progress on standard error: one line that is rewritten on a terminal, and a line now and then elsewhere. */
export function progressLine(label: string): ProgressLine {
  const { stderr } = process;
  let shown = -1;
  let since = performance.now();
  return {
    update(done) {
      const percent = Math.floor(100 * done);
      if (percent === shown || (!stderr.isTTY && performance.now() - since < LOG_INTERVAL)) return;
      [shown, since] = [percent, performance.now()];
      stderr.write(stderr.isTTY ? `\r${label} ${percent}%` : `${label} ${percent}%\n`);
    },
    clear() {
      if (stderr.isTTY && shown >= 0) stderr.write('\r\u001b[K');
    },
  };
}
