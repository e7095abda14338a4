/** What a server action tells the form or button that called it. */
export type ActionResult<T = unknown> =
  | { readonly ok: true; readonly message: string | undefined; readonly data: T }
  | {
      readonly ok: false;
      readonly message: string | undefined;
      readonly details: Readonly<Record<string, string>>;
    };
