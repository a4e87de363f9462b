// Where no schema is given, the context itself tells the editor what to offer after `self.`.

const MAX_DEPTH = 8;

const typeOf = (value: unknown): string => (value === null ? "null" : Array.isArray(value) ? "array" : typeof value);

/** What all of `samples` have in common. It allows any other key, since a sample shows only what may be there. */
function schemaOf(samples: readonly unknown[], depth = 0): object {
  const [type, ...otherTypes] = new Set(samples.map(typeOf));
  if (type === undefined || type === "null" || otherTypes.length > 0 || depth > MAX_DEPTH) return {};
  if (type === "number") return { type: samples.every(Number.isInteger) ? "integer" : type };
  if (type === "array") return { type, items: schemaOf(samples.flat(), depth + 1) };
  if (type !== "object") return { type };
  const fields = Map.groupBy(
    samples.flatMap((sample) => Object.entries(sample as object)),
    ([key]) => key,
  );
  const properties = [...fields].map(([key, entries]) => [
    key,
    schemaOf(
      entries.map(([, value]) => value),
      depth + 1,
    ),
  ]);
  const required = [...fields].flatMap(([key, entries]) => (entries.length === samples.length ? [key] : []));
  return { type, properties: Object.fromEntries(properties), required, additionalProperties: true };
}

/** Undefined while `context` is not JSON. */
export function contextSchemaFrom(context: string): object | undefined {
  try {
    return schemaOf([JSON.parse(context)]);
  } catch {
    return undefined;
  }
}
