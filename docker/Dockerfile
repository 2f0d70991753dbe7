# From the project's root: docker build --file docker/Dockerfile --tag carrel .

FROM node:24-bookworm-slim AS build
WORKDIR /carrel
COPY package.json package-lock.json ./
RUN npm ci --ignore-scripts
COPY . .
RUN npm run build && npm prune --omit=dev --ignore-scripts

FROM node:24-bookworm-slim
ENV NODE_ENV=production CARREL_DATA_DIR=/data CARREL_LOG_LEVEL=info
WORKDIR /carrel
COPY --from=build /carrel/node_modules node_modules
COPY --from=build /carrel/dist dist
COPY --from=build /carrel/plugins plugins
COPY --from=build /carrel/package.json /carrel/schema.graphql /carrel/LICENSE ./
RUN ln -s /carrel/dist/server/main.cjs /usr/local/bin/carrel \
  && install -d -m 700 -o node -g node /data
USER node
VOLUME /data
EXPOSE 4280
# An upgrade of a large library may take minutes, and nothing answers until it is done.
HEALTHCHECK --interval=15s --start-period=10m \
  CMD ["node", "-e", "fetch('http://127.0.0.1:9280/health').then((it) => process.exit(it.ok ? 0 : 1))"]
ENTRYPOINT ["carrel"]
CMD ["start", "--host", "0.0.0.0", "--metrics-port", "9280"]
