import { request } from "node:http";
import { startService } from "../support/service.js";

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
