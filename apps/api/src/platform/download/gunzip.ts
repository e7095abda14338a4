import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { DownloadError, tooLarge } from './download-error.js';

/** Unpacks off the main thread, and stops at the limit rather than after it. */
export async function gunzipWithin(bytes: Buffer, maxBytes: number): Promise<Buffer> {
  try {
    return await promisify(gunzip)(bytes, { maxOutputLength: maxBytes, chunkSize: 256 * 1024 });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE'
      ? tooLarge(maxBytes, ' once unpacked')
      : new DownloadError('The file is not gzip data, or is cut off.');
  }
}
