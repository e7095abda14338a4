import type { Family } from '@irdb/addresses';
import { renderLines } from '@irdb/lists';
import { Injectable } from '@nestjs/common';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import type { Edition, PolicyList } from '../../state/read-model/policy-list.js';
import { PLAIN_TEXT, type ListQuery } from './blocklist.schemas.js';
import { Freshness, type Lag, type Origin } from './freshness.js';
import { renderJson } from './render-json.js';
import { renderText } from './render-text.js';
import { Rendition } from './rendition.js';
import { Trails } from './trails.js';

export interface RenderedList {
  readonly rendition: Rendition;
  /** How many entries `max_entries` left out. It can change while the body doesn't. */
  readonly omitted: number;
}

/** The cache for one form of one list: the last finished rendition, and the rendering that is under way, if any. */
interface Slot {
  ready?: RenderedList & { readonly origin: Origin };
  rendering?: { readonly origin: Origin; readonly done: Promise<RenderedList> } | undefined;
}

/**
 * Keeps the latest rendition of each form of each list. A form is a combination of format, family and aggregation.
 *
 * A pull gets the cached rendition if `Freshness` accepts it. Otherwise the form is rendered again, and the pulls that
 * come meanwhile share that work. Only one rendering of a form runs at a time: a pull for which the running one is
 * already too old waits for it to end, and then starts or joins the next.
 */
@Injectable()
export class ListCache {
  private readonly slots = new WeakMap<PolicyList, Map<string, Slot>>();

  constructor(
    private readonly index: MemoryIndex,
    private readonly freshness: Freshness,
    private readonly trails: Trails,
  ) {}

  async get(policyId: number, query: ListQuery, lag?: Lag): Promise<RenderedList> {
    const list = this.index.list(policyId);
    if (!list.isPrepared) return list.prepare().then(() => this.get(policyId, query, lag));
    const slot = this.slotOf(list, query);
    const asked = this.originOf(list, query);
    const size = slot.ready ? slot.ready.rendition.entries + slot.ready.omitted : 0;
    const suffices = ({ origin }: { origin: Origin }): boolean =>
      this.freshness.suffices(origin, asked, size, lag);

    if (slot.ready && suffices(slot.ready)) return slot.ready;
    if (slot.rendering && !suffices(slot.rendering)) {
      await slot.rendering.done;
      if (list !== this.index.list(policyId)) return this.get(policyId, query, lag);
    }
    return (slot.rendering ?? this.startRendering(list, slot, query)).done;
  }

  private startRendering(list: PolicyList, slot: Slot, query: ListQuery): NonNullable<Slot['rendering']> {
    const origin = this.originOf(list, query);
    const edition = list.edition(origin.at);
    const rendering = render(list, edition, query, origin.at);
    // No ETag of the plain text is handed out before a delta pull can start from it.
    const recorded =
      formOf(query) === formOf(PLAIN_TEXT) &&
      this.trails.of(list.policy.id).extend(edition.chunks, rendering, origin.at);
    const done = Promise.all([rendering, recorded])
      .then(([fresh]) => {
        // If the content is unchanged, the old rendition stays, with its `generated_at` and its compressed copy.
        const rendition = fresh.etag === slot.ready?.rendition.etag ? slot.ready.rendition : fresh;
        return (slot.ready = { origin, rendition, omitted: edition.omitted });
      })
      .finally(() => (slot.rendering = undefined));
    return (slot.rendering = { origin, done });
  }

  private originOf(list: PolicyList, { format }: ListQuery): Origin {
    return this.freshness.originOf(list, format === 'json' ? 'details' : 'entries');
  }

  private slotOf(list: PolicyList, query: ListQuery): Slot {
    let slots = this.slots.get(list);
    if (!slots) this.slots.set(list, (slots = new Map<string, Slot>()));
    const key = formOf(query);
    let slot = slots.get(key);
    if (!slot) slots.set(key, (slot = {}));
    return slot;
  }
}

export function formOf({ format, family, aggregate }: ListQuery): string {
  return `${format} ${family ?? 'both'} ${String(aggregate)}`;
}

async function render(
  list: PolicyList,
  edition: Edition,
  { format, family, aggregate }: ListQuery,
  now: number,
): Promise<Rendition> {
  const only = family && (Number(family) as Family);
  if (format === 'text' && !aggregate) {
    const { chunks } = edition;
    return Rendition.from(renderText(chunks, only), only ? chunks.countOf(only) : chunks.size);
  }
  const entries = only ? edition.entries.family(only) : edition.entries;
  const shown = aggregate ? entries.aggregate() : entries;
  if (format !== 'json')
    return Rendition.from(renderLines(shown, format, only ? [only] : [4, 6]), shown.size);

  const snapshot = list.store.snapshot();
  try {
    return await Rendition.from(
      renderJson({ list, snapshot, edition: { ...edition, entries }, shown }, now),
      shown.size,
    );
  } finally {
    snapshot.release();
  }
}
