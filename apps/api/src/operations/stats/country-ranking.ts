import type { Chunk, ChunkedList } from '@irdb/addresses';
import { Injectable } from '@nestjs/common';
import { Pacer } from '../../platform/time/pacer.js';
import { GeoIp } from '../../state/geoip/geoip.js';
import type { Stats } from './stats.schemas.js';

const COUNTRIES = 10;

type Counts = Map<string, number>;

/** The countries with the most entries in a list. Only the chunks that have changed are counted again. */
@Injectable()
export class CountryRanking {
  private readonly counted = new WeakMap<Chunk, { geoEdition: number; counts: Counts }>();

  constructor(private readonly geoIp: GeoIp) {}

  async of(list: ChunkedList): Promise<Stats['countries']> {
    const totals: Counts = new Map();
    const pacer = new Pacer();
    for (const chunk of list.chunks) {
      await pacer.breathe();
      for (const [country, entries] of this.countsOf(chunk)) add(totals, country, entries);
    }
    return Array.from(totals, ([country, entries]) => ({ country, entries }))
      .sort((a, b) => b.entries - a.entries || a.country.localeCompare(b.country))
      .slice(0, COUNTRIES);
  }

  private countsOf(chunk: Chunk): Counts {
    const geoEdition = this.geoIp.edition;
    const known = this.counted.get(chunk);
    if (known?.geoEdition === geoEdition) return known.counts;

    const counts: Counts = new Map();
    const countryOf = this.geoIp.countryReader();
    const entries = chunk.toList();
    // Neighbours mostly share a country, so each run of them is added at once.
    let [country, run]: [string | null, number] = [null, 0];
    for (let index = 0; index < entries.size; index++, run++) {
      const found = countryOf(entries.at(index));
      if (found === country) continue;
      add(counts, country, run);
      [country, run] = [found, 0];
    }
    add(counts, country, run);
    this.counted.set(chunk, { geoEdition, counts });
    return counts;
  }
}

function add(counts: Counts, country: string | null, entries: number): void {
  if (country !== null) counts.set(country, (counts.get(country) ?? 0) + entries);
}
