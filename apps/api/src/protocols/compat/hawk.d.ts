/** The part of `hawk` that IRDB uses. Its published types would bring in those of `request`. */
declare module 'hawk' {
  export interface Credentials {
    readonly key: string;
    readonly algorithm: 'sha256';
  }

  export interface Attributes {
    readonly id?: string;
    readonly ts?: string;
    readonly nonce?: string;
    readonly mac?: string;
    readonly hash?: string;
    readonly ext?: string;
  }

  export interface Target {
    readonly method: string;
    readonly host: string;
    readonly port: string;
    readonly resource: string;
  }

  const hawk: {
    readonly utils: { parseAuthorizationHeader(header: string): Attributes };
    readonly crypto: {
      calculateMac(type: 'header', credentials: Credentials, artifacts: Attributes & Target): string;
      calculatePayloadHash(payload: Uint8Array, algorithm: 'sha256', contentType: string | undefined): string;
      calculateTsMac(ts: number, credentials: Credentials): string;
    };
  };
  export default hawk;
}
