// Keeps the studio supplied with a token: it asks for one before the last ends, and requests wait for the answer.

const RENEW_AHEAD_MS = 60_000;
const ASK_AGAIN_MS = 10_000;
const PATIENCE_MS = 15_000;

export class Tokens {
  #token: string | undefined;
  readonly #ask: () => void;
  readonly #waiting = new Set<() => void>();
  #renewal = 0;

  /** `ask` should lead to a call of `set`. */
  constructor(ask: () => void) {
    this.#ask = ask;
  }

  set(token: string | undefined): void {
    if (token === this.#token) return;
    this.#token = token;
    this.stop();
    this.giveUp();
  }

  /** Lets the requests that wait for a token go on with what there is. */
  giveUp(): void {
    for (const wake of this.#waiting) wake();
  }

  /** Asks ahead of `expiresAt`, and goes on asking until the token is replaced or has ended. */
  renewBefore(expiresAt: string | undefined): void {
    this.stop();
    const left = (): number => Date.parse(expiresAt ?? "") - Date.now();
    const ask = (): void => {
      if (left() > ASK_AGAIN_MS) this.#renewal = window.setTimeout(ask, ASK_AGAIN_MS);
      this.#ask();
    };
    // A token that works but seems to have ended means that this machine's clock is wrong. Its 401 will tell.
    if (left() > 0)
      this.#renewal = window.setTimeout(ask, Math.min(Math.max(left() - RENEW_AHEAD_MS, left() / 2), 2 ** 30));
  }

  stop(): void {
    clearTimeout(this.#renewal);
  }

  /** `fetch`, with the token. A request that is refused is sent once more, with a new one. */
  readonly fetch = async (url: RequestInfo | URL, request: RequestInit = {}): Promise<Response> => {
    const send = (token: string | undefined): Promise<Response> => {
      const headers = new Headers(request.headers);
      if (token) headers.set("authorization", `Bearer ${token}`);
      return fetch(url, { ...request, headers });
    };
    const used = this.#token;
    const reply = await send(used);
    if (reply.status !== 401) return reply;
    if (this.#token === used) await this.next();
    return this.#token === used ? reply : send(this.#token);
  };

  /** Asks for a token, and waits a while for it. */
  next(): Promise<void> {
    return new Promise((resolve) => {
      const wake = (): void => {
        this.#waiting.delete(wake);
        resolve();
      };
      setTimeout(wake, PATIENCE_MS);
      if (this.#waiting.add(wake).size === 1) this.#ask();
    });
  }
}
