import { formatPrefix, parseAddress } from '@irdb/addresses';
import { validationFailed } from '../../platform/http/api-error.js';
import type { Settings } from '../../platform/settings/settings.js';
import type { Arrival } from '../authentication/authenticator.js';
import { parseHostUrl, URL_RULE } from './host-url.js';

/** Where hosts reach IRDB if the admin doesn't say: by the setting, or else where this request came to. */
export function defaultUrl(request: Arrival, settings: Settings): string {
  const { IRDB_PUBLIC_URL: setting } = settings;
  const url = parseHostUrl(setting ?? requestedUrl(request, settings));
  if (url !== undefined) return url;
  const origin = setting === undefined ? 'the address of this request' : 'IRDB_PUBLIC_URL';
  throw validationFailed({ url: `is required, since ${origin} is not ${URL_RULE}` });
}

function requestedUrl({ socket, headers }: Arrival, { TRUSTED_PROXIES }: Settings): string {
  const peer = parseAddress(socket.remoteAddress?.replace(/%.*/, '') ?? '');
  const forwarded = (name: string): string | undefined =>
    peer && TRUSTED_PROXIES.covers(peer)
      ? headers[`x-forwarded-${name}`]?.toString().split(',')[0]?.trim()
      : undefined;
  return `${forwarded('proto') ?? 'http'}://${forwarded('host') ?? headers.host ?? ''}`;
}

/** The line to paste on a host. `url` must have passed `parseHostUrl`. */
export function joinCommand(url: string, code: string): string {
  // A shell would take the brackets of an IPv6 address for a pattern.
  const word = (text: string): string => (text.includes('[') ? `'${text}'` : text);
  const script = word(`${url}/api/v1/hosts/install.sh`);
  return `(curl -fsSL ${script} || wget -qO- ${script}) | sh -s -- ${word(url)} ${code}`;
}

/** Why the line may fail on another machine or be unsafe there, each with its remedy. */
export function warningsAbout(url: string, { BIND_HOST, TRUSTED_PROXIES }: Settings): string[] {
  const { hostname, protocol } = new URL(url);
  const isPlain = protocol === 'http:';
  // IRDB has no TLS of its own, so behind an https URL there is a proxy.
  const hasProxy = !isPlain || TRUSTED_PROXIES.size > 0;
  const warnings: string[] = [];
  if (isLoopback(hostname) || ['0.0.0.0', '[::]'].includes(hostname)) {
    warnings.push(
      `${url} is a loopback address, so the line works only on IRDB's own machine. ` +
        'For other hosts, set IRDB_PUBLIC_URL to the address at which they reach IRDB.',
    );
  } else if (isLoopback(BIND_HOST) && !hasProxy) {
    warnings.push(
      `The API listens only on loopback (${BIND_HOST}), so other hosts can't reach it at ${url}. ` +
        'Put a proxy in front of it, or set BIND_HOST.',
    );
  }
  if (isPlain) {
    warnings.push(
      `${url} is plain HTTP: anyone on the way can read the tokens, and change the script that runs as root. ` +
        'Unless you trust that network, serve IRDB over HTTPS, as docs/guides/tls.md describes.',
    );
  }
  return warnings;
}

function isLoopback(host: string): boolean {
  const address = parseAddress(host.replace(/^\[|\]$/g, ''));
  return address ? /^(127\.|::1$)/.test(formatPrefix(address)) : /(^|\.)localhost\.?$/i.test(host);
}
