// Holds the routes' schemas to the types of the engine, the sandbox and the store. Nothing imports this file: it is here
// for the type check, which fails when a field is added, renamed or dropped on one side only.
import type { z } from "zod";
import type { ErrorReport } from "../engine/outcome.ts";
import type { RunOptions } from "../engine/run-options.ts";
import type { SentScript } from "../sandbox/types.ts";
import type { NewContract } from "../store/contracts.ts";
import type { Attribution } from "../store/events.ts";
import type { NewVersion } from "../store/script-types.ts";
import type { LocatedDiagnostic } from "../text/diagnostic.ts";
import type { ContractBody } from "./contract-schemas.ts";
import type { Diagnostic, Failed } from "./replies.ts";
import type { RunBody } from "./run.ts";
import type { Differences, None } from "./same-fields.ts";
import type { SaveBody } from "./script-schemas.ts";

type Of<Schema> = z.output<Schema>;

export type Agreement = None<
  | Differences<
      Omit<Of<typeof RunBody>, "context" | "answers" | "resume" | "contract" | "ref">,
      SentScript & RunOptions,
      "run"
    >
  | Differences<
      Omit<Of<typeof SaveBody>, keyof Attribution | "contract" | "tests">,
      Omit<NewVersion, "imports" | "contract" | "tests">,
      "save"
    >
  | Differences<Omit<Of<typeof ContractBody>, "samples">, Omit<Partial<NewContract>, "samples">, "contract">
  | Differences<Omit<Of<typeof Diagnostic>, "depth">, Omit<LocatedDiagnostic, "depth">, "diagnostic">
  | Differences<
      Omit<Of<typeof Failed>["error"], "kind" | "pointer" | "snippet">,
      Omit<ErrorReport, "kind" | "snippet">,
      "error"
    >
>;
