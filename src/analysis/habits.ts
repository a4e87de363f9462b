// What the habits' rules may know of a script's library and context.
import type { ContextKinds } from "../habits/meaning/kinds.ts";
import type { Surroundings } from "../habits/script.ts";
import type { LibraryDescription } from "../host/description.ts";
import type { JsonSchema } from "../schema/json-schema.ts";
import { indexLibrary } from "./library-index.ts";
import { typeOfSchema } from "./types/from-schema.ts";
import type { Type } from "./types/type.ts";

const kindsOf =
  (context: Type): ContextKinds =>
  (keys) => {
    let type: Type | undefined = context;
    for (const key of keys) {
      if (type?.kind === "list") type = key === undefined ? type.item.type : undefined;
      else type = type?.kind === "struct" && key !== undefined ? type.fields.get(key)?.type : undefined;
    }
    return (["str", "number", "bool", "list", "struct"] as const).find((kind) => kind === type?.kind);
  };

export function surroundingsFor(packages: LibraryDescription, contextSchema?: JsonSchema): Surroundings {
  const library = indexLibrary(packages, "plain");
  return {
    hasName: (name) => library.crate.has(name),
    hasMethod: (name) => library.methodsNamed(name).length > 0,
    contextKinds: kindsOf(typeOfSchema(contextSchema, "plain")),
  };
}
