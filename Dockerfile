# Not built in CI, which has no container engine. See docs/deployment.md.
FROM node:20-bookworm AS build
WORKDIR /app
COPY . .
# Installing also builds, and compiles SQLite if there is no binary for this platform.
RUN npm ci && npm prune --omit=dev --ignore-scripts

FROM node:20-bookworm-slim
# For RTL. The server uses it only if it is given --yosys: see docs/rtl.md.
RUN apt-get update && apt-get install -y --no-install-recommends yosys && rm -rf /var/lib/apt/lists/*
WORKDIR /app
COPY --from=build /app/package.json ./
COPY --from=build /app/node_modules node_modules
COPY --from=build /app/dist dist
COPY --from=build /app/examples examples
RUN install --directory --owner=node /data
USER node
# A container must listen beyond its own loopback, so it starts only once there is a token.
ENV NODE_ENV=production NETKILN_HOST=0.0.0.0 NETKILN_DATA=/data
EXPOSE 4000
ENTRYPOINT ["node", "/app/dist/src/cli/main.js"]
CMD ["serve"]
