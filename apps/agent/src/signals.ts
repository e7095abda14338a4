import { setMaxListeners } from 'node:events';

export const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** The reason is the signal's name. */
export function stopOnSignals(): AbortController {
  const stopping = new AbortController();
  // Every file listens.
  setMaxListeners(0, stopping.signal);
  // A repeated signal changes nothing: npx passes on a Ctrl-C that the terminal has already sent.
  for (const signal of SIGNALS) process.on(signal, () => stopping.abort(signal));
  return stopping;
}
