'use client';

import { useEffect, useRef, useState, type ReactNode } from 'react';
import type { ActionResult } from '@/bff/action-result';
import { Form, type FormProps } from './form';

interface Props<P> extends Pick<FormProps<unknown>, 'secondary' | 'children'> {
  /** The first step, which must change nothing. */
  readonly preview: {
    readonly action: (form: FormData) => Promise<ActionResult<P>>;
    readonly submit: string;
    readonly title: string;
    readonly render: (result: P) => ReactNode;
  };
  readonly action: (form: FormData) => Promise<ActionResult>;
  readonly submit: string;
  readonly onDone: () => void;
}

/** A form that first shows what it would do, and then sends exactly those values. An edit starts it over. */
export function PreviewForm<P>({
  preview,
  action,
  submit,
  onDone,
  secondary,
  children,
}: Props<P>): ReactNode {
  const [shown, setShown] = useState<{ form: FormData; result: P }>();
  const edits = useRef(0);
  const section = useRef<HTMLElement>(null);

  // This also takes the focus off the button, so that a second Enter can't skip the preview.
  useEffect(() => section.current?.focus(), [shown]);

  async function look(form: FormData): Promise<ActionResult> {
    const editsBefore = edits.current;
    const result = await preview.action(form);
    if (result.ok && edits.current === editsBefore) setShown({ form, result: result.data });
    return result;
  }

  function withdraw(): void {
    edits.current++;
    setShown(undefined);
  }

  const step = shown
    ? { action: () => action(shown.form), submit, onDone }
    : { action: look, submit: preview.submit };
  return (
    <Form {...step} onChange={withdraw} secondary={secondary}>
      {children}
      {shown && (
        <section
          ref={section}
          tabIndex={-1}
          aria-label={preview.title}
          className="scroll-my-20 space-y-4 rounded-xl border border-accent bg-surface p-4 outline-none"
        >
          <h2 className="font-semibold">
            {preview.title} <span className="font-normal text-muted">· nothing has changed yet</span>
          </h2>
          {preview.render(shown.result)}
        </section>
      )}
    </Form>
  );
}
