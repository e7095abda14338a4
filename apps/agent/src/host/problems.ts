import type { Note } from '@irdb/terminal';

/** What is wrong on this host now, one sentence a topic. Each is logged when it comes and goes, not while it lasts. */
export class Problems {
  private readonly byTopic = new Map<string, string>();

  constructor(private readonly note: Note) {}

  /** One cause may be the problem of several topics, and is told once. */
  get all(): string[] {
    return this.allBut('');
  }

  allBut(topic: string): string[] {
    return [...new Set([...this.byTopic].flatMap(([each, problem]) => (each === topic ? [] : problem)))];
  }

  has(topic: string): boolean {
    return this.byTopic.has(topic);
  }

  raise(topic: string, problem: string): void {
    if (!this.all.includes(problem)) this.note(`warning: ${problem}`);
    this.byTopic.set(topic, problem);
  }

  clear(topic: string): void {
    const problem = this.byTopic.get(topic);
    this.byTopic.delete(topic);
    if (problem !== undefined && !this.all.includes(problem)) this.note(`No longer so: ${problem}`);
  }
}
