/**
 * What the kernel is known to hold. Nothing is known before the first load, nor after a change that failed, since
 * that may have got part of the way.
 */
export class Loaded<State> {
  private state: State | undefined;

  get current(): State | undefined {
    return this.state;
  }

  forget(): void {
    this.state = undefined;
  }

  async replace(work: () => Promise<State>): Promise<void> {
    this.forget();
    this.state = await work();
  }

  async change(work: (state: State) => Promise<State>): Promise<void> {
    const { state } = this;
    if (state === undefined) throw new Error('The firewall needs a whole list before it can be changed.');
    await this.replace(() => work(state));
  }
}
