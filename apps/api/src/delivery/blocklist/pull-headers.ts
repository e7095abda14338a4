export const MAX_WAIT_SECONDS = 60;

/** Whether `If-None-Match` names the ETag: alone or in a list, strong or weak, or as `*`. */
export function matchesEtag(ifNoneMatch: string | undefined, etag: string): boolean {
  if (ifNoneMatch === undefined) return false;
  return ifNoneMatch.split(',').some((tag) => tag.trim() === '*' || strongEtag(tag) === etag);
}

/** A tag as the `ETag` header had it. A proxy may have made it weak, and a shell script easily loses its quotes. */
export function strongEtag(tag: string): string {
  const strong = tag.trim().replace(/^W\//, '');
  return strong.startsWith('"') ? strong : `"${strong}"`;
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
