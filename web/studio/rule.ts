// One rule: what the service has of it, what the user has changed, and the writes that join the two.
import type { OrreryClient } from "../../src/client/client.ts";
import type { Failed, Script, Standing, Tagged } from "../../src/client/types.ts";
import { sameJson } from "../ui/json.ts";
import { hasStatus, type Session } from "./session.ts";
import { type Terms, termsOf } from "./terms.ts";
import { type Base, type Content, Unsaved } from "./unsaved.ts";

interface Stored {
  /** Undefined for a rule that has never been saved. */
  readonly latest?: Tagged<Script>;
  readonly live?: Script;
}

/** Someone else saved a version that the user has not seen. */
export class Conflict extends Error {}

/** The service found a mistake in the text. */
export class Refused extends Error {
  constructor({ error }: Failed) {
    super(`Line ${error.span.start.line} has to be fixed first: ${error.message}`);
  }
}

/** The editor has only LF line ends, and an untouched rule must not count as changed. */
export const contentOf = ({ source, tests = [] }: Pick<Script, "source" | "tests">): Content => ({
  source: source.replace(/\r\n?/g, "\n"),
  tests,
});

const baseOf = (script: Script | undefined): Base => ({
  version: script?.version ?? 0,
  tests: script?.tests?.map(({ name }) => name) ?? [],
});

async function readStored(client: OrreryClient, name: string): Promise<Stored> {
  try {
    const shown = await client.getScript(name);
    const latest =
      shown.version === shown.latestVersion ? shown : await client.getScript(name, { version: shown.latestVersion });
    return latest.etag === shown.etag ? { latest, live: shown.live ? shown : undefined } : readStored(client, name);
  } catch (error) {
    if (hasStatus(error, 404)) return {};
    throw error;
  }
}

export class Rule {
  readonly session: Session;
  readonly name: string;
  readonly terms: Terms;
  stored: Stored;
  content: Content;
  /** Whether `content` came from an earlier visit. */
  readonly wasRestored: boolean;
  readonly unsaved: Unsaved;
  #base: Base;

  static async open(session: Session, name: string): Promise<Rule> {
    const stored = await readStored(session.client, name);
    return new Rule(session, name, stored, await termsOf(session, stored.latest));
  }

  private constructor(session: Session, name: string, stored: Stored, terms: Terms) {
    this.session = session;
    this.name = name;
    this.stored = stored;
    this.terms = terms;
    this.unsaved = new Unsaved(session, name);
    const { base = baseOf(stored.latest), ...content } = (session.can("write") && this.unsaved.read()) || {
      ...this.savedContent,
      base: undefined,
    };
    this.content = content;
    this.#base = base;
    this.wasRestored = this.isChanged;
    this.#keep();
  }

  get savedContent(): Content {
    return contentOf(this.stored.latest ?? { source: this.terms.starter ?? "" });
  }

  get isChanged(): boolean {
    return !sameJson(this.content, this.savedContent);
  }

  /** Whether what the user sees is what runs. */
  get isLive(): boolean {
    const { live } = this.stored;
    return live !== undefined && sameJson(this.content, contentOf(live));
  }

  /** Whether tests can be run on text that is not saved. The service must have the rule, or its contract, to go by. */
  get canTestText(): boolean {
    return this.session.can("eval") && (this.stored.latest ?? this.terms.contract) !== undefined;
  }

  get isBehind(): boolean {
    return this.stored.latest !== undefined && this.stored.latest.version !== this.#base.version;
  }

  change(change: Partial<Content>): void {
    this.content = { ...this.content, ...change };
    this.#keep();
  }

  /** Lets the user's text go on top of the latest version. Tests that were added there are kept. */
  overrule(): void {
    const known = [...this.#base.tests, ...this.content.tests.map(({ name }) => name)];
    const theirs = this.savedContent.tests.filter(({ name }) => !known.includes(name));
    this.#base = baseOf(this.stored.latest);
    this.change({ tests: [...this.content.tests, ...theirs] });
  }

  async refresh(): Promise<void> {
    const stored = await readStored(this.session.client, this.name);
    const wasChanged = this.isChanged;
    this.stored = stored;
    // If the rule was deleted meanwhile, its text is all the more worth keeping.
    if (!wasChanged && stored.latest) this.content = this.savedContent;
    this.#keep();
  }

  async saveDraft(): Promise<Standing> {
    const save = (): Promise<Standing> => this.#save({ draft: true });
    // The first refusal may only mean that another version went live, or that a reply of ours was lost.
    return save().catch((error: unknown) => (hasStatus(error, 412) ? save() : Promise.reject(error)));
  }

  /** Publishes `version`, or else what the user sees. It throws a 412 if the live version is not the one last read. */
  publish(
    note: string | undefined,
    version = this.isChanged ? undefined : this.stored.latest?.version,
  ): Promise<Standing> {
    if (version === undefined) return this.#save({ draft: false, note });
    return this.#write((ifMatch) => this.session.client.publishScript(this.name, version, { ifMatch, note }));
  }

  turnOff(note: string | undefined): Promise<unknown> {
    return this.#write(async (ifMatch) => {
      const { version } = this.stored.live!;
      const reply = await this.session.client.unpublishScript(this.name, { ifMatch, note });
      return { ...reply, name: this.name, version, live: false };
    });
  }

  async #save(fields: { draft: boolean; note?: string }): Promise<Standing> {
    if (this.isBehind) throw new Conflict();
    const { client } = this.session;
    const script = { ...this.content, ...fields };
    try {
      return await this.#write(async (ifMatch) => {
        const reply = await (ifMatch
          ? client.patchScript(this.name, script, { ifMatch })
          : client.saveScript(this.name, { ...script, ...this.terms.sent }, { ifNoneMatch: "*" }));
        if (reply.status === "error") throw new Refused(reply);
        // The user may have typed on, and those changes now start from this version.
        const latest = { ...this.stored.latest, ...reply, ...script, tests: [...script.tests] } as Tagged<Script>;
        this.stored = { latest, live: reply.live ? latest : this.stored.live };
        this.#base = baseOf(latest);
        return reply;
      });
    } catch (error) {
      throw hasStatus(error, 412) && this.isBehind ? new Conflict() : error;
    }
  }

  async #write(send: (etag: string | undefined) => Promise<Standing>): Promise<Standing> {
    try {
      const standing = await send(this.stored.latest?.etag);
      // The write has happened, whether or not its outcome can be read back.
      await this.refresh().catch(() => this.#keep());
      this.session.saved({ script: this.name, version: standing.version, live: standing.live });
      return standing;
    } catch (error) {
      if (hasStatus(error, 412)) await this.refresh();
      throw error;
    }
  }

  #keep(): void {
    if (!this.isChanged) this.#base = baseOf(this.stored.latest);
    if (this.session.can("write"))
      this.unsaved.write(this.isChanged ? { ...this.content, base: this.#base } : undefined);
    this.session.redraw();
  }
}
