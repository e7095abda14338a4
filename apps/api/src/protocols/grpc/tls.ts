import { createPrivateKey, X509Certificate } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { ServerCredentials } from '@grpc/grpc-js';
import { faultOf } from '../../platform/settings/file-fault.js';
import type { Settings } from '../../platform/settings/settings.js';
import { StartupError } from '../../platform/settings/startup-error.js';

/** Throws a `StartupError` for files that can't serve: gRPC would take them, and then drop every connection. */
export async function readCredentials({
  GRPC_TLS_CERT: certPath,
  GRPC_TLS_KEY: keyPath,
}: Settings): Promise<ServerCredentials> {
  if (certPath === undefined && keyPath === undefined) return ServerCredentials.createInsecure();
  if (certPath === undefined || keyPath === undefined)
    throw new StartupError('Set both GRPC_TLS_CERT and GRPC_TLS_KEY, or neither.');

  const cert = await readPem('GRPC_TLS_CERT', certPath, 'certificate', (pem) => new X509Certificate(pem));
  const key = await readPem('GRPC_TLS_KEY', keyPath, 'unencrypted private key', createPrivateKey);
  if (!cert.value.checkPrivateKey(key.value))
    throw new StartupError(
      `GRPC_TLS_KEY names ${keyPath}, which is not the key of the first certificate in ${certPath}.`,
    );
  return ServerCredentials.createSsl(null, [{ cert_chain: cert.bytes, private_key: key.bytes }]);
}

async function readPem<T>(
  setting: string,
  path: string,
  content: string,
  parse: (pem: string) => T,
): Promise<{ bytes: Buffer; value: T }> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new StartupError(`${setting} names ${path}, which ${faultOf(error)}.`);
  });
  try {
    return { bytes, value: parse(bytes.toString()) };
  } catch {
    throw new StartupError(`${setting} names ${path}, which holds no ${content} in PEM form.`);
  }
}
