import type { PerDialect } from "../../syntax/dialect.ts";
import { ADASTRA_RULES } from "./adastra/rules.ts";
import type { Rules } from "./context.ts";
import { PLAIN_RULES } from "./plain/rules.ts";

export const TYPE_RULES: PerDialect<Rules> = { adastra: ADASTRA_RULES, plain: PLAIN_RULES };
