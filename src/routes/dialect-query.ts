// `?dialect=`, which a text body needs since it can hold nothing but the source.
import type { FastifyInstance, preValidationHookHandler } from "fastify";
import { z } from "zod";
import { Problem } from "../http/problems.ts";
import { Dialect } from "./fields.ts";

const DialectQuery = z.looseObject({
  dialect: Dialect.describe("In place of the field, as for a text body.").optional(),
});

const takeFromQuery: preValidationHookHandler = (request, _reply, done) => {
  const { dialect } = request.query as { dialect?: unknown };
  const body = request.body as { dialect?: unknown } | undefined;
  if (dialect === undefined || !body) return done();
  if ((body.dialect ??= dialect) === dialect) return done();
  done(new Problem(400, "invalid-request", "The field dialect and ?dialect= differ.", { pointer: "/dialect" }));
};

/** Gives it to each route that is added afterwards and has the fields `source` and `dialect`. */
export function addDialectQuery(app: FastifyInstance): void {
  app.addHook("onRoute", (route) => {
    const { body, querystring } = route.schema ?? {};
    if (!(body instanceof z.ZodObject && "source" in body.shape && "dialect" in body.shape)) return;
    route.schema!.querystring =
      querystring instanceof z.ZodObject ? querystring.extend(DialectQuery.shape) : DialectQuery;
    route.preValidation = [route.preValidation ?? [], takeFromQuery].flat();
  });
}
