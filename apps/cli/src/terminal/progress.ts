import { neutralize, note } from '@irdb/terminal';

const ERASE_LINE = '\r\x1b[K';

/**
 * Shows on stderr what `work` says it is doing, and for how long it has run. A terminal gets one line that
 * is redrawn; a log gets a new line at each stage, and every other second.
 */
export async function withProgress<T>(
  work: (show: (stage: string, detail?: string) => void) => Promise<T>,
): Promise<T> {
  const { isTTY, columns } = process.stderr;
  const startedAt = performance.now();
  let current = { stage: '', detail: '' };

  const draw = (): void => {
    const seconds = ((performance.now() - startedAt) / 1000).toFixed(1);
    const line = `[${seconds} s] ${current.stage} ${current.detail}`.trimEnd();
    // A line that wraps can't be erased.
    if (isTTY) process.stderr.write(ERASE_LINE + neutralize(line).slice(0, (columns || 80) - 1));
    else note(line);
  };
  const timer = setInterval(draw, isTTY ? 100 : 2000);
  try {
    return await work((stage, detail = '') => {
      const isNew = stage !== current.stage;
      current = { stage, detail };
      if (isNew) draw();
    });
  } finally {
    clearInterval(timer);
    if (isTTY) process.stderr.write(ERASE_LINE);
  }
}
