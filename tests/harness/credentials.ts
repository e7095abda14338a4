export interface Credentials {
  readonly password: string;
  readonly adminToken: string;
  readonly reporterToken: string;
  readonly consumerToken: string;
}

/** Takes the credentials from what a first start printed, as an operator does. */
export function readCredentials(banner: string): Credentials {
  const read = (label: string): string => {
    const value = new RegExp(`^ *${label} +(\\S+)$`, 'm').exec(banner)?.[1];
    if (value === undefined) throw new Error(`The first start printed no "${label}".`);
    return value;
  };
  return {
    password: read('Admin password'),
    adminToken: read('Admin token'),
    reporterToken: read('Reporter token'),
    consumerToken: read('Consumer token'),
  };
}

export function bearer(token: string): { Authorization: string } {
  return { Authorization: `Bearer ${token}` };
}
