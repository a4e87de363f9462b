import type { FastifyBaseLogger } from "fastify";

/** A request's own logger, which is made only if it is used. Nearly every request has just its one line. */
class RequestLog {
  readonly #parent: FastifyBaseLogger;
  readonly #bindings: object;

  constructor(parent: FastifyBaseLogger, bindings: object) {
    this.#parent = parent;
    this.#bindings = bindings;
  }

  child(bindings: object): FastifyBaseLogger {
    return this.#parent.child({ ...this.#bindings, ...bindings });
  }

  static {
    for (const level of ["fatal", "error", "warn", "info", "debug", "trace"] as const) {
      function log(this: RequestLog, ...entry: [object, string?]): void {
        this.child({})[level](...entry);
      }
      Object.assign(this.prototype, { [level]: log });
    }
  }
}

// The type checker cannot see the methods that the class gives itself.
export const requestLog = (parent: FastifyBaseLogger, bindings: object): FastifyBaseLogger =>
  new RequestLog(parent, bindings) as unknown as FastifyBaseLogger;
