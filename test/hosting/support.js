import { request } from "node:http";
import { startService } from "../support/service.js";
import { until } from "../support/until.js";

export const ADMIN_KEY = "admin-key-for-the-tests-0123456789abcdef";
export const ADMIN = { key: ADMIN_KEY };
export const ALL_SCOPES = ["run", "eval", "read", "write"];

export const startKeyed = (t, env) => startService(t, { ORRERY_ADMIN_KEY: ADMIN_KEY, ...env });

/** Gives `{id, key}`, which also serves as the options of a request. */
export async function newKey(service, tenant, scopes = ALL_SCOPES, fields = {}) {
  const { id, key } = (await service.post("/v1/keys", { tenant, scopes, ...fields }, ADMIN)).body;
  return { id, key };
}

export const actingAs = ({ key }, tenant) => ({ key, headers: { "orrery-tenant": tenant } });

/** The status and the code of a refusal or a failed run. */
export const verdict = ({ status, body }) => [status, body?.code ?? body?.error?.code];

/** The status of a GET with a Host header, which `fetch` does not let one set. */
export function statusWithHost(service, path, host) {
  return new Promise((resolve, reject) => {
    request(service.url + path, { headers: { host } }, (reply) => resolve(reply.resume().statusCode))
      .on("error", reject)
      .end();
  });
}

/** The service as one caller sees it. Paths start after `/v1/`. */
export function callsAs(service, caller) {
  const send = (method) => (path, body, headers) =>
    service.request(method, `/v1/${path}`, { ...caller, body, headers: { ...caller.headers, ...headers } });
  const [get, post, put, patch, remove] = ["GET", "POST", "PUT", "PATCH", "DELETE"].map(send);
  return { get, post, put, patch, remove, read: async (path) => (await get(path)).body };
}

export const adminFor = (service, tenant) => callsAs(service, actingAs(ADMIN, tenant));

/** Records are written twice a second, so asking more often only costs requests. */
const RECORD_PAUSE_MS = 200;

/** Gives the record of the run that gave `reply`, once it has been written. */
export const recordOf = (calls, { runId }) =>
  until(async () => {
    const { status, body } = await calls.get(`runs/${runId}`);
    return status === 200 && body;
  }, RECORD_PAUSE_MS);

/** A closed schema of an object whose fields may each be absent. */
export const object = (properties) => ({ type: "object", properties, additionalProperties: false });
