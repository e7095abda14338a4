import { extract } from 'tar-stream';
import { DownloadError } from '../../platform/download/download-error.js';
import { gunzipWithin } from '../../platform/download/gunzip.js';
import type { Provider } from './providers.js';

/** The .mmdb file in a download. Archives are read in memory, so no name inside one reaches the disk. */
export async function unpack(bytes: Buffer, packing: Provider['packing'], maxBytes: number): Promise<Buffer> {
  if (packing === 'none') return bytes;
  const unzipped = await gunzipWithin(bytes, maxBytes);
  if (packing === 'gz') return unzipped;
  const database = await findDatabase(unzipped).catch(() => {
    throw new DownloadError('The archive is damaged.');
  });
  if (!database) throw new DownloadError('The archive holds no .mmdb file.');
  return database;
}

async function findDatabase(tar: Buffer): Promise<Buffer | undefined> {
  const archive = extract();
  archive.end(tar);
  for await (const entry of archive) {
    const chunks: Buffer[] = [];
    for await (const chunk of entry) chunks.push(chunk as Buffer);
    // macOS puts a "._" file of attributes before each real one.
    if (entry.header.type === 'file' && /(^|\/)[^./][^/]*\.mmdb$/.test(entry.header.name))
      return Buffer.concat(chunks);
  }
  return undefined;
}
