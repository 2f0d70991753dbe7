/** A library, a patron category and an item type, in their order of precedence. Null stands for all. */
export type Scope = (string | null)[];

export interface ScopedValues {
  scope: Scope;
  values: Record<string, string>;
}

const weightOf = (scope: Scope): number => scope.reduce((sum, code) => 2 * sum + Number(!!code), 0);

const covers = (wide: Scope, narrow: Scope): boolean =>
  wide.every((code, index) => !code || code === narrow[index]);

/** Null if no loan falls under both. */
function overlapOf(a: Scope, b: Scope): Scope | null {
  const both = a.map((code, index) => code ?? b[index]);
  return covers(b, both) ? both : null;
}

/**
 * Koha looks up each value of a rule by itself, and Carrel takes the best rule whole. So each scope
 * gets all its values, and where two scopes overlap and Koha would mix them, the overlap gets a rule.
 */
export function wholeRules(given: ScopedValues[]): ScopedValues[] {
  const bestLast = (rules: ScopedValues[], scope: Scope): ScopedValues[] =>
    rules
      .filter((rule) => covers(rule.scope, scope))
      .sort((a, b) => weightOf(a.scope) - weightOf(b.scope));
  const inKoha = (scope: Scope): ScopedValues => ({
    scope,
    values: Object.assign({}, ...bestLast(given, scope).map(({ values }) => values)),
  });
  const names = new Set(given.flatMap(({ values }) => Object.keys(values)));
  const partial = given.filter(({ values }) => Object.keys(values).length < names.size);

  const rules = given.map(({ scope }) => inKoha(scope));
  const seen = new Set(given.map(({ scope }) => JSON.stringify(scope)));
  // A scope has three parts, so two rounds reach every overlap.
  for (let round = 0, scopes = partial.map(({ scope }) => scope); round < 2; round++) {
    scopes = scopes
      .flatMap((scope) => given.map((other) => overlapOf(scope, other.scope)))
      .filter((scope): scope is Scope => {
        const key = JSON.stringify(scope);
        return scope !== null && !seen.has(key) && !!seen.add(key);
      })
      .sort((a, b) => weightOf(a) - weightOf(b));
    for (const wanted of scopes.map(inKoha)) {
      const present = bestLast(rules, wanted.scope).at(-1)?.values ?? {};
      if ([...names].some((name) => present[name] !== wanted.values[name])) rules.push(wanted);
    }
  }
  return rules;
}
