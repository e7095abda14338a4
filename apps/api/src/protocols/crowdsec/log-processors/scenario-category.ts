/** The first row that has one of an alert's words wins. So what an attacker did comes before where it happened. */
const CATEGORIES: readonly (readonly [category: string, words: string])[] = [
  ['brute_force', 'bf brute bruteforce enum'],
  ['spam', 'spam rbl relay'],
  ['web_attack', 'sqli xss traversal'],
  ['scanner', 'scan scanner probing crawl sensitive agent backdoors proxy w00tw00t'],
  ['brute_force', 'ssh'],
  ['spam', 'smtp postfix postscreen exim'],
  ['web_attack', 'http cve appsec vpatch waf modsecurity'],
];
const OTHERWISE = 'scanner';

/**
 * An alert names its scenario, as `author/name`, but carries none of the scenario's labels. So the category follows from
 * the words of the name and the service, unless an admin has made a category with just that name.
 */
export function categoryOf(
  scenario: string,
  service: string | undefined,
  slugs: Pick<ReadonlySet<string>, 'has'>,
): string {
  const name = scenario.slice(scenario.indexOf('/') + 1);
  if (slugs.has(name)) return name;
  const words = new Set(`${name} ${service ?? ''}`.toLowerCase().split(/[^a-z\d]+/));
  return CATEGORIES.find(([, row]) => row.split(' ').some((word) => words.has(word)))?.[0] ?? OTHERWISE;
}
