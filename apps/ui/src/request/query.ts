export type SearchParams = Promise<Record<string, string | string[] | undefined>>;
export type Query = Readonly<Record<string, string | undefined>>;

/** A page's query, with the first of repeated values and none that are empty. */
export async function readQuery(searchParams: SearchParams): Promise<Query> {
  const pairs = Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]] as const);
  return Object.fromEntries(pairs.filter(([, value]) => value));
}

export function pageOf({ page = '' }: Query): number {
  return /^[1-9]\d{0,8}$/.test(page) ? Number(page) : 1;
}

export function hrefWith(path: string, query: Readonly<Record<string, string | number | undefined>>): string {
  const pairs = Object.entries(query).flatMap(([name, value]) =>
    value === undefined ? [] : [[name, String(value)]],
  );
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs).toString()}` : path;
}

/** The page of an address or a network. */
export function addressHref(ip: string): string {
  return `/addresses/${ip}`;
}

export function hostHref(id: number | string): string {
  return `/hosts/${id}`;
}

export const EMAILS_PATH = '/addresses/emails';

export function emailHref(email: string): string {
  return `${EMAILS_PATH}/${encodeURIComponent(email).replace('%40', '@')}`;
}
