const MOST_TRACKS = 8;
const LEAST_STEP = 300;

/** Where one run of lines has got to, and the clock's `elapsed` at its last line. */
interface Track {
  time: number;
  usedAt: number;
}

export interface ClockState {
  /** The one used last comes first. */
  tracks: Track[];
  /** Seconds by which the tracks have moved on, without their jumps. */
  elapsed: number;
}

/**
 * Knows which times the input is at, to tell who is idle. The latest time seen won't do: one wild line would
 * make everybody idle, and after it nobody. So a line far from the others starts a track of its own, as does
 * an older file, and a track ends only once it has been out of use for a while.
 */
export class LogClock {
  /** How far a line can move a track, and so how far a track may be wrong. */
  readonly step: number;

  constructor(
    private readonly idleSeconds: number,
    readonly state: ClockState = { tracks: [], elapsed: 0 },
  ) {
    this.step = Math.max(Math.ceil(idleSeconds / 4), LEAST_STEP);
  }

  /** Returns whether the input has moved on so far that clients may have become idle. */
  advance(time: number): boolean {
    const { state, step } = this;
    let track = state.tracks[0];
    let hasJumped = false;
    if (!track || Math.abs(time - track.time) > step) {
      const known = state.tracks.find((other) => Math.abs(time - other.time) <= step);
      track = known ?? { time, usedAt: state.elapsed };
      state.tracks = [track, ...state.tracks.filter((other) => other !== known)].slice(0, MOST_TRACKS);
      hasJumped = !known;
    }

    const before = state.elapsed;
    if (time > track.time) {
      state.elapsed += time - track.time;
      track.time = time;
    }
    track.usedAt = state.elapsed;
    if (Math.floor(before / step) === Math.floor(state.elapsed / step)) return hasJumped;
    state.tracks = state.tracks.filter(({ usedAt }) => state.elapsed - usedAt < this.idleSeconds);
    return true;
  }

  /** Whether a line within `seconds` of `time` may still come. */
  isNear(time: number, seconds: number): boolean {
    for (const track of this.state.tracks) if (Math.abs(track.time - time) < seconds + this.step) return true;
    return false;
  }

  isPast(time: number): boolean {
    return this.state.tracks.every((track) => track.time - this.step >= time);
  }
}
