/**
 * SQL for the key of an advisory lock. Such locks span a database, so the key is mixed with the schema's name, and
 * installations in two schemas don't wait for each other. In `public` it stays `key`, which older replicas use.
 */
export function lockKey(key: number, schemaSql = 'current_schema()'): string {
  return `(${key} # hashtext(${schemaSql}) # hashtext('public'))`;
}
