import { IrdbError } from '@irdb/client';
import { sessionUser } from '@/bff/session';

/** Whether a page could be loaded now: 204, or 401 once the session is over, or 503. It renews no session. */
export async function GET(): Promise<Response> {
  try {
    return new Response(null, { status: (await sessionUser()) ? 204 : 401 });
  } catch (error) {
    if (!(error instanceof IrdbError)) throw error;
    return new Response(null, { status: 503 });
  }
}
