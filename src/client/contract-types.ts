// The requests and replies of contracts and tokens. docs/contracts.md explains each field.
import type * as Api from "./types.ts";

export interface ContractRequest extends Omit<Api.Source, "source"> {
  description?: string;
  strict?: boolean;
  limits?: Api.Limits;
  modules?: Record<string, string>;
  starter?: string;
  samples?: readonly Api.Sample[];
  record?: Api.RecordPolicy;
}

export interface SavedContract {
  name: string;
  version: number;
}

export interface ContractSummary extends SavedContract {
  createdAt: string;
  description?: string;
  dialect: Api.Dialect;
  strict: boolean;
}

export interface Contract extends Omit<ContractRequest, keyof ContractSummary>, ContractSummary {}

export interface LiveScript {
  tenant: string;
  script: string;
  version: number;
}

export interface BrokenScript extends LiveScript {
  diagnostics: Api.Diagnostic[];
  /** The names of the tests that would newly fail. */
  tests: string[];
}

export interface ContractCheck {
  checked: number;
  broken: BrokenScript[];
  unchecked: LiveScript[];
}

export interface ContractRunRequest extends Pick<Api.RunSettings, "now" | "seed"> {
  context?: unknown;
  ref?: string;
}

export type ContractResult<Value = unknown> = Api.RunResult<Value> & { script: string };

export interface TokenRequest {
  contract: string;
  script?: string;
  author: string;
  scopes?: readonly ("read" | "write" | "eval" | "runs")[];
  /** Seconds. */
  expiresIn?: number;
}

export interface Token {
  token: string;
  expiresAt: string;
}

export interface Identity {
  tenant: string;
  scopes: Api.Scope[];
  admin?: true;
  contract?: string;
  script?: string;
  author?: string;
  expiresAt?: string;
}
