# One image for each part of IRDB: build with --target api, console or scheduler. See docs/guides/deployment.md.

FROM node:24-trixie AS build
WORKDIR /src
COPY . .
RUN npm pack
# The optional packages are the embedded PostgreSQL, which these images don't use.
RUN npm install --prefix /opt/irdb --omit=optional --ignore-scripts ./irdb-*.tgz

FROM node:24-trixie-slim AS runtime
# Owned by root, so that a part can't change its own code.
COPY --from=build /opt/irdb /opt/irdb
RUN install -d -o node -g node -m 0700 /var/lib/irdb
ENV PATH=/opt/irdb/node_modules/.bin:$PATH
ENV NODE_ENV=production BIND_HOST=0.0.0.0
# The image's user `node`, by number so that an orchestrator can tell that it is not root.
USER 1000:1000
ENTRYPOINT ["irdb"]

FROM runtime AS scheduler
# It listens nowhere, and the container ends if it does. What is left to ask is whether it can reach the API.
HEALTHCHECK --interval=30s --timeout=5s --start-period=30s \
  CMD ["node", "-e", "fetch(new URL('/healthz', process.env.IRDB_URL)).then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["scheduler"]

FROM runtime AS console
ENV UI_PORT=8080
EXPOSE 8080
HEALTHCHECK --interval=10s --timeout=5s --start-period=1m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.UI_PORT + '/sign-in').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["console"]

FROM runtime AS api
ENV API_PORT=8081 DATA_DIR=/var/lib/irdb
EXPOSE 8081
# For downloaded GeoIP files. Each replica has its own, and may lose it.
VOLUME /var/lib/irdb
# The long start is for migrations and a large index. The first success ends it.
HEALTHCHECK --interval=10s --timeout=5s --start-period=10m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:' + process.env.API_PORT + '/readyz').then((r) => process.exit(r.ok ? 0 : 1))"]
CMD ["serve", "--no-console", "--no-scheduler"]
