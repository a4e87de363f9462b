// Who may use a script module now. Readers share it and a writer is alone. A request that conflicts only with holders
// of lower priority takes over from them; any other waits its turn.
import { Interrupted, type InterruptionReason } from "../query/interrupted.ts";
import { type OptionNames, requireKnown } from "../text/option-names.ts";

export interface AccessOptions {
  /** 0 unless given. */
  readonly priority?: number;
  /** Aborting it ends the wait, or the guard. */
  readonly signal?: AbortSignal;
  /** How long each call through the guard may analyze for. */
  readonly timeLimitMs?: number;
}

const ACCESS_OPTIONS: OptionNames<AccessOptions> = { priority: true, signal: true, timeLimitMs: true };

/** One request, from waiting to its end. */
export class Ticket {
  readonly writes: boolean;
  readonly priority: number;
  readonly timeLimitMs: number | undefined;
  ended: InterruptionReason | undefined;
  /** Set while it waits. */
  settle: { grant(): void; refuse(error: Interrupted): void } | undefined;
  readonly #signal: AbortSignal | undefined;
  readonly #onEnd: (ticket: Ticket) => void;
  readonly #cancel = (): void => this.end("cancelled");

  constructor(writes: boolean, { priority = 0, signal, timeLimitMs }: AccessOptions, onEnd: (ticket: Ticket) => void) {
    if (typeof priority !== "number" || Number.isNaN(priority)) throw new TypeError("`priority` must be a number");
    this.writes = writes;
    this.priority = priority;
    this.timeLimitMs = timeLimitMs;
    this.#signal = signal;
    this.#onEnd = onEnd;
    if (signal?.aborted) this.ended = "cancelled";
    else signal?.addEventListener("abort", this.#cancel);
  }

  /** True from the moment of the abort, which is before every listener has been told. */
  get aborted(): boolean {
    return this.#signal?.aborted === true;
  }

  readonly check = (): void => {
    if (this.ended) throw new Interrupted(this.ended);
  };

  end(reason: InterruptionReason): void {
    if (this.ended) return;
    this.ended = reason;
    this.#signal?.removeEventListener("abort", this.#cancel);
    this.settle?.refuse(new Interrupted(reason));
    this.#onEnd(this);
  }
}

const conflict = (a: Ticket, b: Ticket): boolean => a.writes || b.writes;

export class ModuleLock {
  readonly #holders = new Set<Ticket>();
  /** The highest priority first, and then the earliest. */
  #waiting: Ticket[] = [];
  #denied = false;

  /** Undefined if it would have to wait. */
  tryAcquire(writes: boolean, options: AccessOptions): Ticket | undefined {
    const ticket = this.#request(writes, options);
    if (this.#holders.has(ticket)) return ticket;
    ticket.end("released");
    return undefined;
  }

  acquire(writes: boolean, options: AccessOptions): Promise<Ticket> {
    return new Promise((resolve, refuse) => {
      const ticket = this.#request(writes, options);
      ticket.check();
      if (this.#holders.has(ticket)) resolve(ticket);
      else ticket.settle = { grant: () => resolve(ticket), refuse };
    });
  }

  deny(): void {
    this.#denied = true;
    for (const ticket of [...this.#waiting, ...this.#holders]) ticket.end("denied");
  }

  allow(): void {
    this.#denied = false;
  }

  #request(writes: boolean, options: AccessOptions): Ticket {
    requireKnown(options, ACCESS_OPTIONS, "take a guard");
    const ticket = new Ticket(writes, options, (ended) => this.#leave(ended));
    if (this.#denied) ticket.end("denied");
    if (ticket.ended) return ticket;
    this.#waiting.splice(this.#waiting.findLastIndex((other) => other.priority >= ticket.priority) + 1, 0, ticket);
    this.#admit();
    return ticket;
  }

  #leave(ticket: Ticket): void {
    const wasWaiting = this.#waiting.includes(ticket);
    if (wasWaiting) this.#waiting = this.#waiting.filter((other) => other !== ticket);
    if (this.#holders.delete(ticket) || wasWaiting) this.#admit();
  }

  /** Lets requests in from the front of the queue. None passes one that must wait, so readers cannot starve a writer. */
  #admit(): void {
    while (!this.#denied && this.#waiting.length > 0) {
      const [ticket] = this.#waiting;
      if (ticket.aborted) return ticket.end("cancelled");
      const rivals = [...this.#holders].filter((holder) => conflict(holder, ticket));
      if (rivals.some((rival) => rival.priority >= ticket.priority)) return;
      this.#waiting.shift();
      this.#holders.add(ticket);
      for (const rival of rivals) this.#holders.delete(rival);
      for (const rival of rivals) rival.end("revoked");
      ticket.settle?.grant();
      ticket.settle = undefined;
    }
  }
}
