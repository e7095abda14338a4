import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { REPOSITORY } from '../../scripts/command.js';

export interface Image {
  readonly env: Record<string, string>;
  readonly user: string;
  readonly entrypoint: string[];
  readonly cmd: string[];
  readonly healthcheck: string[];
}

/** What a target of the repository's Dockerfile would run, with all that it inherits from earlier stages. */
export function readImage(target: string): Image {
  const stages = new Map<string, Image>();
  let image: Image = { env: {}, user: 'root', entrypoint: [], cmd: [], healthcheck: [] };
  const blank = image;
  const text = readFileSync(join(REPOSITORY, 'Dockerfile'), 'utf8').replaceAll('\\\n', '');

  for (const [, instruction, rest] of text.matchAll(/^([A-Z]+) (.*)$/gm)) {
    const words = rest.split(' ');
    const list = () => JSON.parse(rest.slice(rest.indexOf('[')));
    if (instruction === 'FROM')
      stages.set(words[2], (image = structuredClone(stages.get(words[0]) ?? blank)));
    if (instruction === 'ENV') Object.assign(image.env, Object.fromEntries(words.map((w) => w.split('='))));
    if (instruction === 'USER') Object.assign(image, { user: rest });
    if (['ENTRYPOINT', 'CMD', 'HEALTHCHECK'].includes(instruction)) image[instruction.toLowerCase()] = list();
  }
  const found = stages.get(target);
  if (!found) throw new Error(`The Dockerfile has no target ${target}.`);
  return found;
}
