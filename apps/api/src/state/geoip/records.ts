/** What the providers' records hold, whatever they call it. */
export interface Owner {
  readonly asn: number;
  readonly organization: string | null;
}

/** One kind of answer, and how to find it in a record. */
export interface Question<T> {
  /** For messages: "holds no countries". */
  readonly plural: string;
  read(record: GeoRecord): T | undefined;
}

/** Files come from outside, so no field is trusted to have the type that its provider documents. */
export type GeoRecord = Readonly<Record<string, unknown>>;

export const COUNTRY: Question<string> = {
  plural: 'countries',
  read: (record) =>
    [
      record.country_code, // the built-in file, IPinfo Lite
      record.country, // IPinfo's other files; Lite has the country's name here
      isoCode(record.country), // MaxMind, DB-IP
      isoCode(record.registered_country), // MaxMind, where it can't place a network
    ].find((code): code is string => typeof code === 'string' && /^[A-Z]{2}$/.test(code)),
};

export const OWNER: Question<Owner> = {
  plural: 'AS numbers',
  read(record) {
    // MaxMind and DB-IP give a number, IPinfo text such as "AS64496".
    const number = record.autonomous_system_number ?? record.asn;
    const asn = typeof number === 'string' ? Number(number.replace(/^AS/, '')) : number;
    if (typeof asn !== 'number' || !Number.isSafeInteger(asn) || asn <= 0) return undefined;
    const name = record.autonomous_system_organization ?? record.as_name ?? record.name;
    return { asn, organization: typeof name === 'string' && name !== '' ? name : null };
  },
};

function isoCode(country: unknown): unknown {
  return (country as GeoRecord | null | undefined)?.iso_code;
}
