export const MAX_WAIT_SECONDS = 60;

/** Whether `If-None-Match` names the ETag: alone or in a list, strong or weak, or as `*`. */
export function matchesEtag(ifNoneMatch: string | undefined, etag: string): boolean {
  if (ifNoneMatch === undefined) return false;
  return ifNoneMatch.split(',').some((item) => {
    const tag = item.trim().replace(/^W\//, '');
    // A tag without quotes matches too, because a shell script easily loses them.
    return tag === etag || `"${tag}"` === etag || tag === '*';
  });
}

/** The seconds that `Prefer: wait=N` asks for, capped at `MAX_WAIT_SECONDS`. Without that preference, 0. */
export function preferredWait(prefer: string | string[] | undefined): number {
  const seconds = /(?:^|,)\s*wait\s*=\s*"?(\d+)"?\s*(?:[,;]|$)/i.exec(String(prefer))?.[1];
  return Math.min(Number(seconds ?? 0), MAX_WAIT_SECONDS);
}

export function acceptsGzip(acceptEncoding = ''): boolean {
  const match = /(?:^|,)\s*gzip\s*(?:;\s*q=([\d.]+))?\s*(?:,|$)/i.exec(acceptEncoding);
  return match !== null && Number(match[1] ?? 1) > 0;
}
