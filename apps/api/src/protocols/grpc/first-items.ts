const WIRE_TYPES = { varint: 0, fixed64: 1, delimited: 2, fixed32: 5 };
/** The numbers of `events` and `aggregates`. */
const ITEM_FIELDS = [1, 2];

/**
 * Cuts an encoded request off after `count` events and aggregates. An empty one takes two bytes, so decoding a
 * whole message could make two million objects. What is malformed is left for the decoder to refuse.
 */
export function firstItems(message: Buffer, count: number): Buffer {
  let at = 0;
  const varint = (): number => {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = message[at++] ?? 0;
      if (shift < 32) value |= (byte & 0x7f) << shift;
      if (byte < 0x80) return value >>> 0;
    }
  };

  for (let items = 0; at < message.length && items < count;) {
    const tag = varint();
    const isItem = ITEM_FIELDS.includes(tag >>> 3);
    // The decoder reads a field that it knows by its declared type, whatever the tag says.
    const type = isItem ? WIRE_TYPES.delimited : tag & 7;
    if (isItem) items++;
    if (type === WIRE_TYPES.fixed64) at += 8;
    else if (type === WIRE_TYPES.fixed32) at += 4;
    else if (type === WIRE_TYPES.varint) varint();
    else if (type === WIRE_TYPES.delimited) {
      const length = varint();
      at += length;
    }
  }
  return message.subarray(0, at);
}
