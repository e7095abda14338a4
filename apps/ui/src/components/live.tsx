'use client';

import { useRouter } from 'next/navigation';
import { useEffect, useState, useTransition, type ReactNode } from 'react';
import { Notice } from './notice';
import { RefreshedAt } from './time';

const EVERY_MS = 5000;
const PATIENCE_MS = 15_000;

/**
 * Loads the page's data again and again while it is visible. A load that fails would replace the page, and with it
 * any dialog, so the server is first asked whether one would succeed.
 */
export function Live({ children }: { children: ReactNode }): ReactNode {
  const router = useRouter();
  const [isLoading, startLoading] = useTransition();
  const [refreshedAt, setRefreshedAt] = useState(0);
  const [isStale, setStale] = useState(false);

  useEffect(() => {
    // A slow server gets one request at a time.
    if (isLoading) return;
    let isOver = false;
    let isAsking = false;

    async function refresh(): Promise<void> {
      if (document.hidden || isAsking || isOpen('form')) return;
      isAsking = true;
      const status = await askServer();
      isAsking = false;
      if (isOver || isOpen('form')) return;
      // Once the session is over, loading the page leads to the sign-in.
      const shouldLoad = status === 204 || (status === 401 && !isOpen('*'));
      setStale(!shouldLoad);
      if (!shouldLoad) return;
      startLoading(() => {
        router.refresh();
        setRefreshedAt(Date.now());
      });
    }

    const tick = (): void => void refresh();
    const timer = setInterval(tick, EVERY_MS);
    document.addEventListener('visibilitychange', tick);
    return () => {
      isOver = true;
      clearInterval(timer);
      document.removeEventListener('visibilitychange', tick);
    };
  }, [router, isLoading]);

  return (
    <RefreshedAt value={refreshedAt}>
      {isStale && (
        <Notice tone="warning">
          This page can&apos;t be refreshed, so what it shows may be out of date. It keeps trying.
        </Notice>
      )}
      {children}
    </RefreshedAt>
  );
}

/** Whether a dialog with such content is open. New data could take away the row that a form belongs to. */
function isOpen(content: 'form' | '*'): boolean {
  return document.querySelector(`[role=dialog] ${content}`) !== null;
}

function askServer(): Promise<number | undefined> {
  return fetch('/api/alive', { signal: AbortSignal.timeout(PATIENCE_MS) }).then(
    ({ status }) => status,
    () => undefined,
  );
}
