// <orrery-studio>: a whole page for one rule, or the list of a contract's rules. docs/studio.md describes it.
//
// Each part of the page is a plain class that holds its own state, has a `view`, and calls `redraw` when that state
// changes. They all draw into this element's one shadow root, where labels can refer to each other by id.
import { html, LitElement, type PropertyValues, type TemplateResult } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { controls, palette } from "../ui/controls.ts";
import { define } from "../ui/define.ts";
import { Job } from "../ui/job.ts";
import { sameJson } from "../ui/json.ts";
import { layout } from "../ui/layout.ts";
import { takePageColours } from "../ui/page-colours.ts";
import { awaited } from "../ui/parts.ts";
import { RuleList } from "./rule-list.ts";
import { RulePage } from "./rule-page.ts";
import { Rule } from "./rule.ts";
import { openSession, type Page, type Session } from "./session.ts";
import { styles } from "./styles.ts";
import { Tokens } from "./tokens.ts";
import type { StudioSettings } from "./types.ts";

let defaultUrl: URL | undefined;

/** Events of the parts inside, which a page's own listeners, such as a form's, should not take for theirs. */
const INNER_EVENTS = ["input", "change", "diagnostics"];

class Studio extends LitElement implements StudioSettings {
  static override styles = [palette, controls, layout, styles];
  static override properties = {
    url: {},
    token: {},
    tokenUrl: { attribute: "token-url" },
    contract: {},
    script: {},
    tenant: {},
    workerSrc: { attribute: "worker-src" },
  };

  declare url?: string;
  declare token?: string;
  declare tokenUrl?: string;
  declare contract?: string;
  declare script?: string;
  declare tenant?: string;
  declare workerSrc?: string;

  readonly #redraw = (): void => this.requestUpdate();
  readonly #tokens = new Tokens(() => void this.#askForToken());
  readonly #page = new Job<RulePage | RuleList>(this.#redraw);
  #session: Session | undefined;
  /** The rule that the user opened from the list. */
  #chosen: string | undefined;

  get hasUnsavedChanges(): boolean {
    return this.#page.value instanceof RulePage && this.#page.value.rule.isChanged;
  }

  override connectedCallback(): void {
    super.connectedCallback();
    addEventListener("online", this.#reconnect);
    this.#tokens.renewBefore(this.#session?.identity.expiresAt);
    void this.updateComplete.then(this.#recolour);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    removeEventListener("online", this.#reconnect);
    this.#tokens.stop();
  }

  protected override firstUpdated(): void {
    for (const type of INNER_EVENTS) this.renderRoot.addEventListener(type, (event) => event.stopPropagation());
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("token")) this.#tokens.set(this.token || undefined);
    if (!this.hasUpdated || ["url", "tokenUrl", "contract", "script", "tenant"].some((name) => changed.has(name))) {
      this.#chosen = undefined;
      this.#start();
    } else if (changed.has("token")) void this.#takeNewToken();
  }

  protected override render(): TemplateResult {
    const hasList = this.#chosen !== undefined;
    const view = (page: RulePage | RuleList): unknown =>
      keyed(page, page.view(hasList ? () => this.#navigate(undefined) : undefined));
    // The probe's transition tells when the page changes its colours, whichever way it does that.
    return html`<span class="probe" @transitionend=${this.#recolour}></span>
      <div class="frame">${awaited(this.#page, view, this.#start)}</div>`;
  }

  #recolour = (): void => takePageColours(this, this.renderRoot.querySelector(".frame")!);

  #reconnect = (): void => {
    const page = this.#page.value;
    if (page instanceof RulePage) page.tryOut();
    else if (this.#page.error !== undefined) this.#start();
  };

  #tell(type: string, detail?: object): void {
    this.dispatchEvent(new CustomEvent(type, { bubbles: true, composed: true, detail }));
  }

  async #askForToken(): Promise<void> {
    this.#tell("token-needed");
    const { tokenUrl } = this;
    if (!tokenUrl) return;
    try {
      const reply = await fetch(tokenUrl, { method: "POST" });
      const { token } = (await reply.json()) as { token?: unknown };
      if (typeof token !== "string") throw new Error(`It answered ${reply.status}, with no token.`);
      if (tokenUrl === this.tokenUrl) this.token = token;
    } catch (cause) {
      console.error(`<orrery-studio> got no token from ${tokenUrl}.`, cause);
      this.#tokens.giveUp();
    }
  }

  /** A renewal changes nothing on the page. A token for someone else, or with other scopes, starts afresh. */
  async #takeNewToken(): Promise<void> {
    const session = this.#session;
    if (!session) return this.#page.isBusy ? undefined : this.#start();
    const identity = await session.client.identify().catch(() => undefined);
    if (!identity || session !== this.#session) return;
    if (!sameJson({ ...identity, expiresAt: "" }, { ...session.identity, expiresAt: "" })) return this.#start();
    session.identity.expiresAt = identity.expiresAt;
    if (this.isConnected) this.#tokens.renewBefore(identity.expiresAt);
    if (this.#page.error !== undefined) this.#start();
  }

  #start = (): void => {
    this.#session = undefined;
    void this.#show();
  };

  #navigate(script: string | undefined): void {
    this.#chosen = script;
    this.#tell("navigate", { script });
    void this.#show().then(async () => (await this.#find("#title"))?.focus());
  }

  #find = async <Found extends HTMLElement>(selector: string): Promise<Found | null> => {
    this.requestUpdate();
    await this.updateComplete;
    return this.renderRoot.querySelector<Found>(selector);
  };

  #show(): Promise<unknown> {
    this.#page.clear();
    return this.#page.run(async (signal) => {
      const session = this.#session ?? (await this.#openSession());
      signal.throwIfAborted();
      this.#session = session;
      if (this.isConnected) this.#tokens.renewBefore(session.identity.expiresAt);
      if (!session.can("read")) throw new Error("You do not have access to these rules.");
      const script = this.script || session.identity.script || this.#chosen;
      return script
        ? new RulePage(await Rule.open(session, script))
        : new RuleList(session, (name) => this.#navigate(name));
    });
  }

  async #openSession(): Promise<Session> {
    const address = this.url || defaultUrl;
    if (!address) throw new Error("<orrery-studio> needs the service's address in its `url` attribute.");
    const page: Page = {
      redraw: this.#redraw,
      find: this.#find,
      workerSrc: this.workerSrc,
      saved: (detail) => this.#tell("saved", detail),
    };
    if (!this.token && this.tokenUrl) await this.#tokens.next();
    const url = new URL(address, document.baseURI).href.replace(/\/+$/, "");
    return openSession(
      page,
      { url, tenant: this.tenant || undefined, fetch: this.#tokens.fetch },
      this.contract || undefined,
    );
  }
}

/** `url` is the service for a studio that names none. */
export function defineStudio(url?: URL): void {
  defaultUrl = url;
  define("orrery-studio", Studio);
}
