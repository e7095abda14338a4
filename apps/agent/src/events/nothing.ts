/** Why a line gave no event. The words are ours, and hold no text of the line. */
export class Nothing {
  private constructor(
    readonly why: string,
    readonly kind: 'understood' | 'foreign' | 'unparsed',
  ) {}

  /** The line is one of a service that we read, and tells of nothing that counts. */
  static understood(why: string): Nothing {
    return new Nothing(why, 'understood');
  }

  /** The line is none of our business, like those of cron in a system's log. */
  static foreign(why: string): Nothing {
    return new Nothing(why, 'foreign');
  }

  /** The line may tell of an attack that we now miss. Many of these bring a warning, which quotes `why`. */
  static unparsed(why: string): Nothing {
    return new Nothing(why, 'unparsed');
  }
}
