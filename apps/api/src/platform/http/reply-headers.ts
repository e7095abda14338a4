/** No browser may take a reply, with users' text in it, for a page or a script. */
export const NO_SNIFFING = { 'x-content-type-options': 'nosniff' } as const;

/** What every reply has. A route whose reply may be kept sets another `cache-control`. */
export const DEFAULT_HEADERS = { 'cache-control': 'no-store', ...NO_SNIFFING } as const;
