import 'server-only';
import { IrdbError, type IrdbClient } from '@irdb/client';
import { revalidatePath } from 'next/cache';
import type { ActionResult } from './action-result';
import { api } from './session';

/**
 * The body of a server action: runs `work` as the signed-in user, and turns the API's refusal into
 * messages by field. `done` words the confirmation, and the page is then loaded again. Leave it out for
 * work that changes nothing.
 */
export async function attempt<T>(
  work: (client: IrdbClient) => Promise<T>,
  done?: string | ((data: T) => string),
): Promise<ActionResult<T>> {
  try {
    const data = await work(await api());
    if (done !== undefined) revalidatePath('/', 'layout');
    return { ok: true, data, message: typeof done === 'function' ? done(data) : done };
  } catch (error) {
    if (error instanceof IrdbError) return refusal(error);
    throw error;
  }
}

export function refusal({ status, body, message }: IrdbError): ActionResult<never> {
  if (body.details) return { ok: false, message: undefined, details: body.details };
  if (body.field) return { ok: false, message: undefined, details: { [body.field]: message } };
  const users = (body.consumers ?? body.policies)?.map(({ name }) => name).join(', ');
  if (users) return { ok: false, details: {}, message: `In use by ${users}. ${message}` };
  return { ok: false, details: {}, message: MESSAGES[status] ?? message };
}

const MESSAGES: Readonly<Record<number, string>> = {
  401: "The API refuses the console's service token. Check UI_SERVICE_TOKEN.",
  403: "Your role doesn't allow this.",
  404: 'It no longer exists. Someone may have deleted it.',
};
