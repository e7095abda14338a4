'use client';

import { createContext, useEffect, useRef, useState, type ReactNode, type SubmitEvent } from 'react';
import type { ActionResult } from '@/bff/action-result';
import { Button, type Look } from './button';
import { Notice } from './notice';
import { describeRefusal, useAction } from './use-action';

/** The API's problems by field name. Each field shows its own. */
export const FieldErrors = createContext<Readonly<Record<string, string>>>({});

export interface FormProps<T> {
  readonly action: (form: FormData) => Promise<ActionResult<T>>;
  readonly submit: string;
  readonly submitVariant?: Look['variant'];
  readonly onDone?: (data: T) => void;
  readonly onChange?: () => void;
  /** Buttons beside the submit button. */
  readonly secondary?: ReactNode;
  readonly children?: ReactNode;
}

/** A form that keeps what was typed when the API refuses it. Name each field as the API does. */
export function Form<T>({
  action,
  submit,
  submitVariant = 'primary',
  onDone,
  onChange,
  secondary,
  children,
}: FormProps<T>): ReactNode {
  const { run, isPending, refusal } = useAction();
  const [problem, setProblem] = useState('');
  const element = useRef<HTMLFormElement>(null);

  useEffect(() => element.current?.querySelector<HTMLElement>('[aria-invalid=true]')?.focus(), [refusal]);

  function send(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    // React passes events up through portals, to a form around the dialog.
    event.stopPropagation();
    const { elements } = event.currentTarget;
    const values = new FormData(event.currentTarget);
    setProblem('');
    run(() => action(values), {
      done: onDone,
      refused: (each) =>
        setProblem(
          describeRefusal(
            each,
            Object.keys(each.details).filter((name) => !elements.namedItem(name)),
          ),
        ),
    });
  }

  return (
    <form ref={element} method="post" onSubmit={send} onChange={onChange} className="space-y-4">
      <FieldErrors value={refusal?.details ?? {}}>{children}</FieldErrors>
      {problem && <Notice tone="danger">{problem}</Notice>}
      <div className="flex flex-wrap justify-end gap-2 pt-1">
        {secondary}
        <Button type="submit" variant={submitVariant} isBusy={isPending}>
          {submit}
        </Button>
      </div>
    </form>
  );
}
