import { unstable_rethrow } from 'next/navigation';
import { useState, useTransition } from 'react';
import type { ActionResult } from '@/bff/action-result';
import { useToast } from './toasts';

export type Refusal = Extract<ActionResult, { ok: false }>;

const UNREACHABLE: Refusal = {
  ok: false,
  details: {},
  message: "The console's server is not answering. Try again.",
};

interface Running {
  readonly isPending: boolean;
  /** Of the last run, if it failed. */
  readonly refusal: Refusal | undefined;
  readonly run: <T>(
    action: () => Promise<ActionResult<T>>,
    then?: { done?: (data: T) => void; refused?: (refusal: Refusal) => void },
  ) => void;
}

/** Calls a server action, and shows its confirmation. */
export function useAction(): Running {
  const [isPending, startTransition] = useTransition();
  const [refusal, setRefusal] = useState<Refusal>();
  const toast = useToast();
  const run: Running['run'] = (action, then) =>
    startTransition(async () => {
      const result = await action().catch((error: unknown) => {
        unstable_rethrow(error);
        return UNREACHABLE;
      });
      setRefusal(result.ok ? undefined : result);
      if (!result.ok) return then?.refused?.(result);
      if (result.message) toast(result.message);
      then?.done?.(result.data);
    });
  return { isPending, refusal, run };
}

/** A refusal in one line, with the problems of any of these fields. */
export function describeRefusal({ message, details }: Refusal, fields = Object.keys(details)): string {
  return [message, ...fields.map((field) => `${field} ${details[field] ?? ''}`)].filter(Boolean).join(' ');
}
