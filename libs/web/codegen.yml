# Each page.graphql gives a generated/page.ts beside it, so an operation loads with its page.
schema: schema.graphql
documents: ['apps/*/src/**/*.graphql', 'libs/web/src/**/*.graphql']
generates:
  ./:
    preset: near-operation-file
    presetConfig: { folder: generated, extension: .ts }
    plugins: [typescript-operations, typed-document-node]
    config:
      useTypeImports: true
      # Dates, instants and exact amounts all travel as text.
      defaultScalarType: string
      scalars: { ID: string }
