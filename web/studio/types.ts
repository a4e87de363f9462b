// What a page sees of <orrery-studio>.
import type { EventOn, Listen } from "../editor/events.ts";

export interface SavedDetail {
  readonly script: string;
  readonly version: number;
  /** Whether that version is now the live one. */
  readonly live: boolean;
}

export interface StudioEvents {
  /** Set `token` anew. It fires when there is none, shortly before it ends, and if the service refuses it. */
  "token-needed": EventOn<OrreryStudio>;
  /** After a draft is saved, a version is published, or the rule is turned off. */
  saved: EventOn<OrreryStudio, CustomEvent<SavedDetail>>;
  /** The user opened a rule from the list, or went back to the list. */
  navigate: EventOn<OrreryStudio, CustomEvent<{ readonly script: string | undefined }>>;
}

export interface StudioSettings {
  /** The service. By default, the one that served `/studio.js`. */
  url?: string;
  /** From `POST /v1/tokens`. */
  token?: string;
  /** A route of the product's own that answers a POST with `{token}`. With it, the studio fetches its own tokens. */
  tokenUrl?: string;
  /** By default, the token's. */
  contract?: string;
  /** The rule to edit. Without it, the studio lists the contract's rules. */
  script?: string;
  /** For an operator's own page, whose `token` is a key that can act for any tenant. */
  tenant?: string;
  /** Where `editor-worker.js` is, if not beside the studio's script. */
  workerSrc?: string;
}

export interface OrreryStudio extends HTMLElement, StudioSettings {
  /** Whether the open rule differs from its latest version. */
  readonly hasUnsavedChanges: boolean;
  addEventListener: Listen<OrreryStudio, StudioEvents>;
  removeEventListener: Listen<OrreryStudio, StudioEvents>;
}

declare global {
  interface HTMLElementTagNameMap {
    "orrery-studio": OrreryStudio;
  }
}
