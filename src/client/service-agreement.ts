// Holds the client's types to the routes' schemas. They are written out, so that the client's declarations need neither
// zod nor the server. Nothing imports this file: it is here for the type check.
import type { z } from "zod";
import type * as admin from "../routes/admin.ts";
import type * as contracts from "../routes/contract-schemas.ts";
import type * as history from "../routes/history-schemas.ts";
import type * as replies from "../routes/replies.ts";
import type * as run from "../routes/run.ts";
import type { Differences, None } from "../routes/same-fields.ts";
import type * as scripts from "../routes/script-schemas.ts";
import type * as tests from "../routes/test-schemas.ts";
import type * as tokens from "../routes/token-schemas.ts";
import type * as tools from "../routes/tools.ts";
import type * as Contracts from "./contract-types.ts";
import type * as History from "./history-types.ts";
import type * as Api from "./types.ts";

type Of<Schema> = z.output<Schema>;

/** The client answers host calls itself. */
type Started<Body> = Omit<Of<Body>, "answers" | "resume">;
type SentRun = Omit<Extract<Api.RunRequest, { source: string }>, "script">;
type StoredRun = Omit<Extract<Api.RunRequest, { script: string }>, "script" | "source">;
type Batch = Partial<Omit<SentRun & StoredRun, "context" | "ref">> & { script?: string } & Pick<
    Api.BatchRequest,
    "contexts"
  >;

export type Requests = None<
  | Differences<Started<typeof run.RunBody>, SentRun, "run">
  | Differences<Started<typeof run.StoredRunBody>, StoredRun, "storedRun">
  | Differences<Of<typeof run.BatchBody>, Batch, "batch">
  | Differences<Omit<Of<typeof tools.CheckBody>, "depth">, Api.SentScript, "check">
  | Differences<Of<typeof scripts.SaveBody>, Api.SaveRequest, "save">
  | Differences<Of<typeof admin.NewKey>, Api.KeyRequest, "newKey">
  | Differences<Of<typeof scripts.PatchBody>, Api.PatchRequest, "patch">
  | Differences<Of<typeof tests.TestBody>, Api.TestRequest, "test">
  | Differences<Of<typeof contracts.ContractBody>, Contracts.ContractRequest, "newContract">
  | Differences<Of<typeof contracts.RunBody>, Contracts.ContractRunRequest, "contractRun">
  | Differences<Of<typeof tokens.NewToken>, Contracts.TokenRequest, "newToken">
  | Differences<Of<typeof history.ReplayBody>, History.ReplayRequest, "replay">
  | Differences<Of<typeof history.CompareBody>, History.CompareRequest, "compare">
>;

export type Replies = None<
  // The client leaves it to its caller to know whether a result has a JSON form.
  | Differences<Of<typeof replies.Finished>, Omit<Api.Finished, "value"> & Partial<Pick<Api.Finished, "value">>, "ok">
  | Differences<Of<typeof replies.Suspended>, Api.Suspended, "suspended">
  | Differences<Of<typeof replies.Failed>, Api.Failed, "failed">
  | Differences<Of<typeof tools.CheckReply>, Api.CheckResult, "checked">
  | Differences<Of<typeof scripts.Saved>, Omit<Api.Saved, "status">, "saved">
  | Differences<Of<typeof scripts.Published>, Api.Standing, "published">
  | Differences<Of<typeof scripts.Summary>, Api.ScriptSummary, "summary">
  | Differences<Of<typeof scripts.Script>, Api.Script, "script">
  | Differences<Omit<Of<typeof admin.Key>, "scopes">, Omit<Api.Key, "scopes">, "key">
  | Differences<Of<typeof admin.Tenant>, Api.Tenant, "tenant">
  | Differences<Of<typeof scripts.Event>, Api.ScriptEvent, "event">
  | Differences<Of<typeof tests.TestReply>, Api.TestReport, "tested">
  | Differences<Of<typeof contracts.Contract>, Contracts.Contract, "contract">
  | Differences<Of<typeof contracts.Summary>, Contracts.ContractSummary, "contractSummary">
  | Differences<Omit<Of<typeof contracts.CheckReply>, "next">, Contracts.ContractCheck, "contractCheck">
  | Differences<Of<typeof tokens.CreatedToken>, Contracts.Token, "token">
  | Differences<Of<typeof tokens.Identity>, Contracts.Identity, "identity">
  | Differences<Of<typeof history.Summary>, History.RunSummary, "runSummary">
  | Differences<Of<typeof history.RecordedRun>, History.RecordedRun, "record">
  | Differences<Of<typeof history.Comparison>, History.Comparison, "comparison">
  | Differences<Of<typeof history.Stats>, History.Stats, "stats">
  | Differences<Of<typeof history.Usage>, History.Usage, "usage">
>;
