/** Array parameters in PostgreSQL's binary form, which spares both ends the printing and parsing of each value. */

const [BYTEA, FLOAT8] = [17, 701];
const HEAD_BYTES = 20;
const NULL = -1;

/** A `float8[]`, which holds every id and count exactly. Undefined becomes NULL. */
export function numberColumn<Row>(rows: readonly Row[], pick: (row: Row) => number | undefined): Buffer {
  const array = allocate(FLOAT8, rows.length, 8 * rows.length);
  let offset = HEAD_BYTES;
  for (const row of rows) {
    const value = pick(row);
    offset = array.writeInt32BE(value === undefined ? NULL : 8, offset);
    if (value !== undefined) offset = array.writeDoubleBE(value, offset);
  }
  return array.subarray(0, offset);
}

/** A `bytea[]`, of keys that are given in hex. Undefined becomes NULL. */
export function keyColumn(keys: readonly (string | undefined)[]): Buffer {
  const bytes = Buffer.from(keys.join(''), 'hex');
  const array = allocate(BYTEA, keys.length, bytes.length);
  let [offset, read] = [HEAD_BYTES, 0];
  for (const key of keys) {
    offset = array.writeInt32BE(key === undefined ? NULL : key.length / 2, offset);
    for (const end = read + (key?.length ?? 0) / 2; read < end;) array[offset++] = bytes[read++] as number;
  }
  return array;
}

/**
 * An array starts with five integers: its number of dimensions, flags, the type of its items, their number and the
 * index of the first. Each item then has its size before it.
 */
function allocate(type: number, length: number, dataBytes: number): Buffer {
  const array = Buffer.allocUnsafe(HEAD_BYTES + 4 * length + dataBytes);
  [1, 0, type, length, 1].forEach((field, at) => array.writeInt32BE(field, 4 * at));
  return array;
}
