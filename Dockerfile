# Debian, not Alpine: isolated-vm is not safe on musl. The version is exact, and that of package.json, because answers
# depend on the time-zone data that comes with Node.
FROM node:24.23.0-bookworm-slim AS base
WORKDIR /app

# No install script is needed. isolated-vm and esbuild come prebuilt, and this image has its own Node 24.
FROM base AS dependencies
COPY package.json package-lock.json .npmrc ./
RUN npm ci --omit=dev --ignore-scripts --no-audit --no-fund && rm -rf node_modules/node-linux-* node_modules/.bin/node

FROM base AS build
COPY package.json package-lock.json .npmrc ./
RUN npm ci --ignore-scripts --no-audit --no-fund
COPY . .
RUN node scripts/build.js service web

FROM base
COPY --from=dependencies /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY package.json ./
COPY bin bin
RUN ln -s /app/bin/orrery.js /usr/local/bin/orrery && install -d -o node -g node -m 700 /data

# On this address the service starts only with ORRERY_ADMIN_KEY, or ORRERY_OPEN=true.
ENV NODE_ENV=production HOST=0.0.0.0 PORT=8080 ORRERY_DATA_DIR=/data
# The image's `node` user, by number, so that Kubernetes can tell that it is not root.
USER 1000:1000
VOLUME /data
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=20s \
  CMD ["node", "-e", "fetch(`http://127.0.0.1:${process.env.PORT}/readyz`).then((reply) => process.exit(reply.ok ? 0 : 1))"]
ENTRYPOINT ["orrery"]
CMD ["serve"]
