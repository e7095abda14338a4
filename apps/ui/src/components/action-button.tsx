'use client';

import type { ReactNode } from 'react';
import type { ActionResult } from '@/bff/action-result';
import { Button, type ButtonProps } from './button';
import { useToast } from './toasts';
import { describeRefusal, useAction } from './use-action';

/** Runs an action at one click. For anything destructive, use a `FormDialog` to confirm it. */
export function ActionButton({
  action,
  ...props
}: ButtonProps & { action: () => Promise<ActionResult> }): ReactNode {
  const { run, isPending } = useAction();
  const toast = useToast();
  return (
    <Button
      {...props}
      isBusy={isPending}
      onClick={() => run(action, { refused: (refusal) => toast(describeRefusal(refusal), 'danger') })}
    />
  );
}
