// Contracts: declaring, checking, reading and running them.
import type { FastifyReply, FastifyRequest } from "fastify";
import type { FastifyPluginAsyncZod } from "fastify-type-provider-zod";
import { z } from "zod";
import { saveContract } from "../hosting/contract-changes.ts";
import { ImpactCheck } from "../hosting/contract-impact.ts";
import { runContract } from "../hosting/contract-run.ts";
import { vetContract } from "../hosting/contract-vetting.ts";
import { guideTo } from "../hosting/guide.ts";
import { findContract } from "../hosting/reach.ts";
import { untilCurrent } from "../hosting/retrying.ts";
import { limitsFor } from "../http/limits.ts";
import { Problem } from "../http/problems.ts";
import type { ContractVersion, NewContract } from "../store/contracts.ts";
import { RawJson } from "../text/json-parts.ts";
import * as schemas from "./contract-schemas.ts";
import { cursorAt, keyIn, pagedByName, pageOf, readPage } from "./pages.ts";
import { answersUnchanged, meetsPrecondition } from "./preconditions.ts";
import { Failed, passOn, problems, sendAsIs, Unchanged } from "./replies.ts";
import { Conditional } from "./script-schemas.ts";
import { storedJson } from "./test-schemas.ts";

/** A page of a check ends after this long, well within what a proxy waits for. */
const CHECK_PAGE_MS = 10_000;

const tags = ["Contracts"];
const changing = { access: "contracts" } as const;
const reading = { access: "read", takesTokens: true } as const;

function contractOf(request: FastifyRequest, body: z.output<typeof schemas.ContractBody>): NewContract {
  limitsFor(request, body.limits);
  const { dialect = "plain", strict = true, samples } = body;
  return { ...body, dialect, strict, samples: samples && storedJson(samples) };
}

const etagOf = ({ version }: { version: number }): string => `"${version}"`;

function checkPrecondition(request: FastifyRequest, name: string, contract: ContractVersion | undefined): void {
  if (meetsPrecondition(request, contract && etagOf(contract))) return;
  const now = contract ? `its latest version is ${contract.version}` : "it does not exist";
  throw new Problem(412, "precondition-failed", `The contract "${name}" is not as the request expects: ${now}.`);
}

async function show(
  request: FastifyRequest,
  reply: FastifyReply,
  { name, version }: { name: string; version?: number },
): Promise<void> {
  const { store, contracts } = request.server;
  const found = await findContract(request, name, version);
  if (answersUnchanged(request, reply, etagOf(found))) return;
  const { starter, samples } = await store.contracts.examples(found);
  reply.send({
    ...found,
    id: undefined,
    ...(await contracts.content(found)),
    starter,
    samples: samples && new RawJson(samples),
  });
}

export const contractRoutes: FastifyPluginAsyncZod = async (app) => {
  const { contracts } = app.store;
  const { ByName, ByVersion, ContractBody } = schemas;
  sendAsIs(app);

  app.put(
    "/v1/contracts/:name",
    {
      config: changing,
      schema: {
        operationId: "saveContract",
        tags,
        summary: "Check a contract and store it as a new version",
        description: "It is refused if it would break any tenant's live script. An unchanged body keeps its version.",
        params: ByName,
        querystring: schemas.SaveQuery,
        headers: Conditional,
        body: ContractBody,
        response: { 200: schemas.Saved, 201: schemas.Saved, 409: schemas.conflict, 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const { name } = request.params;
      const contract = contractOf(request, request.body);
      const refusal = await vetContract(request, contract);
      if (refusal) return passOn(reply, refusal);
      const saved = await saveContract(request, name, contract, {
        force: request.query.force === "true",
        precondition: (before) => checkPrecondition(request, name, before),
      });
      reply.code(saved.isNewName ? 201 : 200).header("etag", etagOf(saved));
      reply.send({ name, version: saved.version });
    },
  );

  app.post(
    "/v1/contracts/:name/check",
    {
      config: changing,
      schema: {
        operationId: "checkContract",
        tags,
        summary: "Find the scripts and tests that a change would break",
        description: "It stores nothing. A page may end before its `limit`; go on until `next` is null.",
        params: ByName,
        querystring: schemas.CheckQuery,
        body: ContractBody,
        response: { 200: schemas.CheckReply, 422: Failed, ...problems },
      },
    },
    async (request, reply) => {
      const { cursor, limit } = request.query;
      const contract = contractOf(request, request.body);
      const refusal = await vetContract(request, contract);
      if (refusal) return passOn(reply, refusal);
      const before = await contracts.find(request.params.name);
      if (!before) return reply.send({ checked: 0, broken: [], unchecked: [], next: null });
      await contracts.refuseNewDialect(before, contract.dialect);
      const deadline = performance.now() + CHECK_PAGE_MS;
      const check = await ImpactCheck.of(request, before, contract);
      const { last, ...impact } = await check.run({
        after: cursor ? keyIn(cursor) : undefined,
        runsTests: true,
        isEnough: (_, seen) => seen >= limit || performance.now() > deadline,
      });
      reply.send({ ...impact, next: last === undefined ? null : cursorAt(last) } as never);
    },
  );

  app.get(
    "/v1/contracts",
    {
      config: reading,
      schema: {
        operationId: "listContracts",
        tags,
        summary: "List contracts",
        querystring: z.strictObject(pagedByName),
        response: { 200: pageOf(schemas.Summary, "By name, each at its latest version."), ...problems },
      },
    },
    async ({ query, caller: { token } }) => {
      const own = token && (await contracts.find(token.contract));
      const page = await readPage(
        query,
        async (wanted) => (token ? [own ?? []].flat() : contracts.list(wanted)),
        ({ name }) => name,
      );
      return { ...page, items: page.items.map((contract) => schemas.Summary.parse(contract)) };
    },
  );

  app.get(
    "/v1/contracts/:name",
    {
      config: reading,
      schema: {
        operationId: "getContract",
        tags,
        summary: "Read a contract's latest version",
        params: ByName,
        querystring: z.strictObject({}),
        response: { 200: schemas.Contract, 304: Unchanged, ...problems },
      },
    },
    (request, reply) => show(request, reply, request.params),
  );

  app.get(
    "/v1/contracts/:name/versions/:version",
    {
      config: reading,
      schema: {
        operationId: "getContractVersion",
        tags,
        summary: "Read one version of a contract",
        params: ByVersion,
        response: { 200: schemas.Contract, 304: Unchanged, ...problems },
      },
    },
    (request, reply) => show(request, reply, request.params),
  );

  app.get(
    "/v1/contracts/:name/guide",
    {
      config: reading,
      schema: {
        operationId: "getContractGuide",
        tags,
        summary: "Get one page for whoever writes a script, person or model",
        params: ByName,
        response: {
          200: { description: "The guide.", content: { "text/markdown": { schema: z.string() } } },
          ...problems,
        },
      },
    },
    async (request, reply) => {
      const guide = await guideTo(request, await findContract(request, request.params.name));
      reply.type("text/markdown; charset=utf-8").header("x-content-type-options", "nosniff").send(guide);
    },
  );

  app.delete(
    "/v1/contracts/:name",
    {
      config: changing,
      schema: {
        operationId: "deleteContract",
        tags,
        summary: "Delete a contract with all its versions",
        description: "Refused while any script's live or latest version has it.",
        params: ByName,
        headers: Conditional,
        response: { 204: z.undefined().describe("It is deleted."), ...problems },
      },
    },
    async (request, reply) => {
      await untilCurrent(async () => {
        const found = await findContract(request, request.params.name);
        checkPrecondition(request, found.name, found);
        await contracts.delete(found.name, found.version);
      });
      reply.code(204).send();
    },
  );

  app.post(
    "/v1/contracts/:name/run",
    {
      config: { access: "run" },
      schema: {
        operationId: "runContract",
        tags,
        summary: "Run all of the tenant's live scripts of a contract",
        description:
          "They share `now`, `seed` and a batch's caps. A suspended one is continued as a single stored run.",
        params: ByName,
        body: schemas.RunBody,
        response: { 200: schemas.RunReply, ...problems },
      },
    },
    async (request, reply) => {
      const { context, ref, ...options } = request.body;
      passOn(reply, await runContract(request, request.params.name, { ...options, context, purpose: { ref } }));
    },
  );
};
