// Compares two OpenAPI documents. A request may allow more than it did, and a reply may have more fields and more
// kinds; whatever a caller could send or rely on must stay.

const LOWER_BOUNDS = ["minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties"];
const UPPER_BOUNDS = ["maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties"];

const valuesOf = (schema) => schema.enum ?? ("const" in schema ? [schema.const] : undefined);
const isSchema = (value) => typeof value === "object" && value !== null;

/** The alternatives that a schema allows, with references followed and one `type` each. */
function alternativesOf(document, schema) {
  const { $ref, anyOf, oneOf, allOf, ...rest } = schema;
  const within = (part) => alternativesOf(document, { ...rest, ...part });
  if ($ref)
    return within(
      $ref
        .split("/")
        .slice(1)
        .reduce((holder, key) => holder[key], document),
    );
  if (anyOf ?? oneOf) return (anyOf ?? oneOf).flatMap(within);
  if (allOf) {
    const parts = allOf.map((part) => within(part)[0]);
    const properties = Object.assign({}, ...parts.map((part) => part.properties));
    return [Object.assign({}, ...parts, { properties, required: parts.flatMap((part) => part.required ?? []) })];
  }
  return Array.isArray(schema.type) ? schema.type.map((type) => ({ ...schema, type })) : [schema];
}

function* narrowings(old, now) {
  for (const bound of LOWER_BOUNDS) if (now[bound] > (old[bound] ?? -Infinity)) yield `has a higher ${bound}`;
  for (const bound of UPPER_BOUNDS) if (now[bound] < (old[bound] ?? Infinity)) yield `has a lower ${bound}`;
  for (const rule of ["pattern", "format"]) if (now[rule] && now[rule] !== old[rule]) yield `has another ${rule}`;
  if ("default" in old && JSON.stringify(old.default) !== JSON.stringify(now.default)) yield "has another default";
  if (valuesOf(now) && !valuesOf(old)) yield "allows only some values";
}

class Comparison {
  #old;
  #now;

  constructor(old, now) {
    this.#old = old;
    this.#now = now;
  }

  /** `side` is "request" or "reply". */
  schemas(old, now, side, place) {
    const olds = alternativesOf(this.#old, old);
    const nows = alternativesOf(this.#now, now);
    const mayBeNull = (all) => all.some(({ type }) => type === "null" || type === undefined);
    if (side === "reply" && mayBeNull(nows) && !mayBeNull(olds)) return [`${place} may now be null`];
    return olds.flatMap((one) => {
      const attempts = nows.map((candidate) => [...this.#alternatives(one, candidate, side, place)]);
      return attempts.reduce((closest, breaks) => (breaks.length < closest.length ? breaks : closest));
    });
  }

  *#alternatives(old, now, side, place) {
    const [narrow, wide] = side === "request" ? [old.type, now.type] : [now.type, old.type];
    if (wide !== undefined && narrow !== wide && !(narrow === "integer" && wide === "number")) {
      yield `${place} was ${old.type ?? "anything"} and is ${now.type ?? "anything"}`;
    }
    for (const value of valuesOf(old) ?? [])
      if (valuesOf(now)?.includes(value) === false) yield `${place} lost ${value}`;
    if (side === "request") for (const change of narrowings(old, now)) yield `${place} ${change}`;

    const [fewer, more] = side === "request" ? [now, old] : [old, now];
    for (const name of fewer.required ?? []) {
      if (!more.required?.includes(name))
        yield `${place}.${name} is ${side === "request" ? "now required" : "optional"}`;
    }
    for (const [name, field] of Object.entries(old.properties ?? {})) {
      if (now.properties?.[name]) yield* this.schemas(field, now.properties[name], side, `${place}.${name}`);
      else yield `${place}.${name} is gone`;
    }
    for (const part of ["items", "additionalProperties", "propertyNames"].filter((name) => isSchema(old[name]))) {
      if (now[part] === false) yield `${place}[] is gone`;
      else yield* this.schemas(old[part], isSchema(now[part]) ? now[part] : {}, side, `${place}[]`);
    }
  }

  *#contents(old, now, side, place) {
    for (const [type, { schema = {} }] of Object.entries(old?.content ?? {})) {
      if (now?.content?.[type]) yield* this.schemas(schema, now.content[type].schema ?? {}, side, place);
      else yield `${place} as ${type} is gone`;
    }
  }

  *operations(old, now, place) {
    if (old.operationId !== now.operationId) yield `${place} has another operationId`;
    const find = (operation, { name }) => operation.parameters?.find((other) => other.name === name);
    for (const parameter of old.parameters ?? []) {
      const kept = find(now, parameter);
      if (kept?.in === parameter.in)
        yield* this.schemas(parameter.schema, kept.schema, "request", `${place} ${kept.name}`);
      else yield `${place} ${parameter.name} is gone`;
    }
    for (const parameter of now.parameters ?? []) {
      if (parameter.required && !find(old, parameter)?.required) yield `${place} ${parameter.name} is now required`;
    }
    if (now.requestBody?.required && !old.requestBody?.required) yield `${place} now needs a body`;
    yield* this.#contents(old.requestBody, now.requestBody, "request", `${place} body`);
    for (const [status, reply] of Object.entries(old.responses)) {
      const kept = now.responses[status] ?? now.responses[`${status[0]}XX`];
      if (kept) yield* this.#contents(reply, kept, "reply", `${place} ${status}`);
      else yield `${place} ${status} is gone`;
    }
  }
}

/** A sentence for each thing that a caller written against `old` would miss in `now`. */
export function openapiBreaks(old, now) {
  const comparison = new Comparison(old, now);
  return Object.entries(old.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, operation]) => {
      const place = `${method.toUpperCase()} ${path}`;
      const kept = now.paths[path]?.[method];
      return kept ? [...comparison.operations(operation, kept, place)] : [`${place} is gone`];
    }),
  );
}
