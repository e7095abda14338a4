import { Injectable } from '@nestjs/common';
import { MemoryIndex } from '../../state/read-model/memory-index.js';
import { Trail } from './trail.js';

/**
 * Each policy's trail. A trail outlives the index's list, which is replaced when any policy or category is edited. No
 * ETag is looked up in another policy's trail, so a consumer learns nothing of a list that is not its own.
 */
@Injectable()
export class Trails {
  private readonly trails = new Map<number, Trail>();

  constructor(private readonly index: MemoryIndex) {}

  of(policyId: number): Trail {
    let trail = this.trails.get(policyId);
    if (!trail) {
      // Those of deleted policies go when one is added, so there are never more trails than there once were policies.
      for (const id of this.trails.keys())
        if (!this.index.definitions.policies.has(id)) this.trails.delete(id);
      this.trails.set(policyId, (trail = new Trail()));
    }
    return trail;
  }
}
