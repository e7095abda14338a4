import { IrdbError, unwrap, type IrdbClient, type Schemas } from '@irdb/client';
import type { NextRequest } from 'next/server';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, pathOf, type List } from '@/app/(console)/_entries/lists';
import { fileRefusal, type Imported } from '@/app/(console)/_entries/upload';
import { can } from '@/auth/roles';
import { refusal } from '@/bff/attempt';
import { FormValues } from '@/bff/form-values';
import { api, sessionUser } from '@/bff/session';
import { plural } from '@/components/format';
import { isSameOrigin } from '@/request/origin';

/** Imports the body as a list file, and answers with an `ActionResult`. The query holds the other fields. */
export async function POST(
  request: NextRequest,
  { params }: { params: Promise<{ list: string }> },
): Promise<Response> {
  const { list } = await params;
  if (list !== 'blocks' && list !== 'allowlist') return refuse(404, 'There is no such list.');
  if (!isSameOrigin(request.headers)) return refuse(403, 'The request did not come from the console.');
  try {
    const user = await sessionUser();
    if (!user) return refuse(401, 'Your session has ended. Sign in again.');
    // The API checks this too, but only once the file has been held in memory here.
    if (!can(user.role, 'operator')) return refuse(403, "Your role doesn't allow this.");
    const file = await readFile(request);
    if (!file) return reply(413, fileRefusal(FILE_TOO_LARGE));
    const data = await importFile(await api(), list, file, request.nextUrl.searchParams);
    const message = data.dry_run ? undefined : `Imported ${plural(data.imported, 'entry', 'entries')}.`;
    return reply(200, { ok: true, message, data });
  } catch (error) {
    if (!(error instanceof IrdbError)) throw error;
    return reply(error.status, error.status === 413 ? fileRefusal(error.message) : refusal(error));
  }
}

/** The bytes as they came, or undefined if there are too many. */
async function readFile({ headers, body }: Request): Promise<Blob | undefined> {
  if (Number(headers.get('content-length')) > MAX_FILE_BYTES) return undefined;
  const reader = body?.getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let next = await reader?.read(); next?.value; next = await reader?.read()) {
    size += next.value.length;
    if (size > MAX_FILE_BYTES) return undefined;
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

function importFile(
  client: IrdbClient,
  list: List,
  file: Blob,
  fields: URLSearchParams,
): Promise<Schemas['ImportResult']> {
  const values = new FormValues(fields);
  const query = {
    dry_run: values.text('dry_run') !== 'false',
    reason: values.text('reason'),
    expires_at: values.expiry('expires_at') ?? undefined,
  };
  return unwrap(
    client.POST(`${pathOf(list)}/import`, {
      params: { query },
      headers: { 'Content-Type': 'application/octet-stream' },
      // OpenAPI types binary content as a string, so the bytes go in through the serializer.
      body: '',
      bodySerializer: () => file,
    }),
  );
}

function refuse(status: number, message: string): Response {
  return reply(status, { ok: false, message, details: {} });
}

function reply(status: number, result: Imported): Response {
  return Response.json(result, { status });
}
