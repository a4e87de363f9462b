const REASONS = {
  revoked: "Access was taken over by a request of higher priority",
  cancelled: "The request was cancelled",
  "time-limit": "The time limit ran out; what was finished is kept, so asking again goes on from there",
  denied: "Access is denied",
  released: "The guard has been released",
};

export type InterruptionReason = keyof typeof REASONS;

/** Work was stopped from outside. Nothing is left half done. */
export class Interrupted extends Error {
  override readonly name = "Interrupted";
  readonly reason: InterruptionReason;

  constructor(reason: InterruptionReason) {
    super(REASONS[reason]);
    this.reason = reason;
  }
}
