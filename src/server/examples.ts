// An example of each operation, which /docs fills in for "Try it out". They are listed in an order in which each
// works, and test/server/examples.test.js sends them so. It fails for an operation that has none.
import type { OpenAPIV3_1 } from "openapi-types";

export interface Example {
  /** Those of the path and of the query. */
  readonly parameters?: Readonly<Record<string, string | number>>;
  readonly body?: object;
  /** The operation whose example makes what this one uses. If this one takes an `id`, that one's reply has it. */
  readonly after?: string;
}

const dialect = "plain";
const source = "self.price * self.quantity";
const context = { price: 4.5, quantity: 3 };

const CONTRACT = {
  description: "What an order costs to ship.",
  contextSchema: { type: "object", properties: { total: { type: "number" } }, required: ["total"] },
  resultSchema: { type: "number" },
  starter: "return 5;",
  samples: [{ name: "A small order", context: { total: 20 } }],
  record: { runs: "all" },
};

const SCRIPT = {
  contract: "shipping",
  source: "self.total >= 50 ? 0 : 5",
  tests: [{ name: "Large orders ship free", context: { total: 80 }, expect: { value: 0 } }],
};

const CHANGED_SOURCE = "self.total >= 15 ? 0 : 5";

const ofContract = (example: Example = {}): Example => ({
  after: "saveContract",
  ...example,
  parameters: { name: "shipping", ...example.parameters },
});
const ofScript = (example: Example = {}): Example => ({
  after: "saveScript",
  ...example,
  parameters: { name: "free-shipping", ...example.parameters },
});

export const EXAMPLES: Readonly<Record<string, Example>> = {
  run: { body: { dialect, source, context } },
  batch: { body: { dialect, source, contexts: [context, { price: 10, quantity: 2 }] } },
  check: { body: { dialect, source } },
  format: { body: { dialect, source: "let total=self.price*2;total" } },
  disassemble: { body: { dialect, source } },
  listPackages: {},

  saveContract: { parameters: { name: "shipping" }, body: CONTRACT },
  listContracts: {},
  getContract: ofContract(),
  getContractVersion: ofContract({ parameters: { version: 1 } }),
  getContractGuide: ofContract(),

  saveScript: ofScript({ body: SCRIPT, after: "saveContract" }),
  checkContract: ofContract({ body: { ...CONTRACT, resultSchema: { type: "string" }, starter: 'return "post";' } }),
  runContract: ofContract({ body: { context: { total: 20 }, ref: "order-1001" } }),
  runScript: ofScript({ body: { context: { total: 20 }, ref: "order-1002" } }),
  listScripts: {},
  getScript: ofScript(),
  listVersions: ofScript(),
  getVersion: ofScript({ parameters: { version: 1 } }),
  testScript: ofScript({ body: { source: CHANGED_SOURCE } }),

  listRuns: {},
  getRun: { after: "runScript" },
  replayRun: { body: { trace: true }, after: "runScript" },
  compareScript: ofScript({ body: { source: CHANGED_SOURCE } }),
  getStats: ofScript(),
  listUsage: {},

  patchScript: ofScript({
    body: { source: CHANGED_SOURCE, draft: true, author: "Sales", note: "For the spring sale" },
  }),
  publishScript: ofScript({ body: { version: 1 } }),
  listEvents: ofScript(),
  createToken: { body: { contract: "shipping", author: "Sales" }, after: "saveContract" },
  identify: {},

  createKey: { body: { tenant: "example", scopes: ["run", "read"] } },
  listKeys: {},
  saveTenant: { parameters: { name: "example" }, body: { requestsPerSecond: 100 } },
  listTenants: {},

  liveness: {},
  readiness: {},
  metrics: {},

  eraseRuns: { parameters: { ref: "order-1001" } },
  unpublishScript: ofScript({ body: { note: "The sale is over" } }),
  deleteScript: ofScript(),
  deleteContract: ofContract({ after: "deleteScript" }),
  revokeKey: { after: "createKey" },
  deleteTenant: { parameters: { name: "example" }, after: "createKey" },
};

type Operation = OpenAPIV3_1.OperationObject;

/** Writes the examples into `document`. */
export function addExamples(document: OpenAPIV3_1.Document): void {
  const operations = Object.entries(document.paths!).flatMap(([path, methods]) =>
    Object.entries(methods as Record<string, Operation>).map(([method, operation]) => ({ path, method, operation })),
  );
  for (const { path, operation } of operations) {
    const { parameters = {}, body, after } = EXAMPLES[operation.operationId!] ?? {};
    for (const parameter of (operation.parameters ?? []) as OpenAPIV3_1.ParameterObject[]) {
      if (parameter.name in parameters) parameter.example = parameters[parameter.name];
    }
    if (body) (operation.requestBody as OpenAPIV3_1.RequestBodyObject).content["application/json"].example = body;
    const earlier = operations.find((other) => other.operation.operationId === after);
    if (!earlier) continue;
    const id = path.includes("{id}") ? ", and take the id from its reply" : "";
    const advice = `To try this, first try \`${earlier.method.toUpperCase()} ${earlier.path}\`${id}.`;
    operation.description = [operation.description, advice].filter(Boolean).join("\n\n");
  }
}
