import type { Schemas } from '@irdb/client';
import { FormValues } from '@/bff/form-values';
import type { ActionResult } from '@/bff/action-result';
import { hrefWith } from '@/request/query';
import { FILE_TOO_LARGE, MAX_FILE_BYTES, type List } from './lists';

export type Imported = ActionResult<Schemas['ImportResult']>;

/** Sends the import form from the browser. A list file is too large for a server action. */
export async function upload(
  list: List,
  form: FormData,
  { isDryRun }: { isDryRun: boolean },
): Promise<Imported> {
  const file = form.get('body');
  if (!(file instanceof File)) return fileRefusal('is required');
  if (file.size > MAX_FILE_BYTES) return fileRefusal(FILE_TOO_LARGE);
  if (!(await isReadable(file))) return fileRefusal("has changed or can't be read; choose it again");

  const values = new FormValues(form);
  const url = hrefWith(`/api/upload/${list}`, {
    dry_run: String(isDryRun),
    reason: values.text('reason'),
    expires_at: values.text('expires_at'),
  });
  const response = await fetch(url, { method: 'POST', body: file });
  const isOurs = response.headers.get('content-type')?.startsWith('application/json');
  if (!isOurs && response.status === 413)
    return fileRefusal('is too large for the proxy in front of the console');
  return (await response.json()) as Imported;
}

/** The API calls the file `body`. */
export function fileRefusal(problem: string): ActionResult<never> {
  return { ok: false, message: undefined, details: { body: problem } };
}

/** Browsers refuse to read a file that has changed since it was chosen, which `fetch` reports as a network error. */
function isReadable(file: File): Promise<boolean> {
  return file
    .slice(0, 1)
    .arrayBuffer()
    .then(
      () => true,
      () => false,
    );
}
