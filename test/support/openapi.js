import { readFileSync } from "node:fs";
import Ajv from "ajv/dist/2020.js";
import addFormats from "ajv-formats";
import { parse } from "yaml";

const spec = parse(readFileSync(new URL("../../openapi.yaml", import.meta.url), "utf8"));
const ajv = addFormats(new Ajv({ strict: false })).addSchema(spec, "spec");
const routes = Object.keys(spec.paths).map((route) => [route, new RegExp(`^${route.replace(/{\w+}/g, "[^/]+")}$`)]);

function schemaAt(...path) {
  const steps = path.map((step) => encodeURIComponent(String(step).replaceAll("/", "~1")));
  return ajv.getSchema(`spec#/${steps.join("/")}`);
}

/** Throws unless openapi.yaml allows this reply. A route that it leaves out may give a page, or a problem. */
export function checkReply(method, url, status, type, body) {
  const fail = (why) => {
    throw new Error(`${method} ${url} gave ${status}, ${why}: ${JSON.stringify(body)?.slice(0, 600)}`);
  };
  const verb = method.toLowerCase();
  const route = routes.find(([name, pattern]) => spec.paths[name][verb] && pattern.test(url.split("?")[0]))?.[0];
  let validate;
  if (route) {
    const { responses } = spec.paths[route][verb];
    const listed = [status, `${String(status)[0]}XX`].find((key) => key in responses);
    if (!listed) fail("which openapi.yaml does not list");
    if (body === undefined) return;
    if (!responses[listed].content?.[type]) fail(`as ${type}, which openapi.yaml does not list`);
    validate = schemaAt("paths", route, verb, "responses", listed, "content", type, "schema");
  } else if (status >= 400 && body) {
    validate = schemaAt("components", "schemas", "Problem");
  }
  if (validate && !validate(body)) fail(`which breaks openapi.yaml (${ajv.errorsText(validate.errors)})`);
}
