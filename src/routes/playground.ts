// The playground and the console, and the editor's and the studio's files, which any site may load.
import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";

const PAGE_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "style-src 'self'",
  "img-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const OWN_SITE = { "content-security-policy": PAGE_POLICY, "referrer-policy": "no-referrer" };
const ANY_SITE = { "access-control-allow-origin": "*", "cross-origin-resource-policy": "cross-origin" };

const PAGE = { config: { access: "public" }, schema: { hide: true } } as const;

const FILES = [
  { url: "/", file: "index.html", headers: OWN_SITE },
  { url: "/console", file: "console.html", headers: OWN_SITE },
  ...["playground.js", "playground.css", "console.js", "console.css", "icon.svg"].map((file) => ({
    url: `/${file}`,
    file,
    headers: OWN_SITE,
  })),
  ...["editor.js", "editor-worker.js", "studio.js"].map((file) => ({ url: `/${file}`, file, headers: ANY_SITE })),
];

export async function playgroundRoutes(app: FastifyInstance): Promise<void> {
  // The server is bundled into dist/, beside dist/web.
  const root = fileURLToPath(new URL("web/", import.meta.url));
  await app.register(fastifyStatic, { root, serve: false, preCompressed: true });
  // Every address in these pages is relative, so that they work under a proxy's prefix. So is this one.
  app.get("/console/", PAGE, (_request, reply) => reply.redirect("../console"));
  for (const { url, file, headers } of FILES) {
    app.get(url, PAGE, (_request, reply) =>
      reply.headers({ ...headers, "x-content-type-options": "nosniff", vary: "accept-encoding" }).sendFile(file),
    );
  }
}
